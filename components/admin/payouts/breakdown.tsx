import Link from "next/link";
import type { ReactNode } from "react";
import { sumOf } from "@/server/platform/money";
import type { Outputs } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import { type Column, DataTable } from "../shell/data-table";
import { Muted } from "../shell/form-parts";
import { deduction, payoutHref } from "./labels";

export type Payout = Outputs["payouts"]["get"];

export function GrossToNet({ payout }: { payout: Payout }): ReactNode {
  const { counts, amount, grossAmount, refundAmount, disputeAmount, feeAmount, otherAmount } = payout;
  const hasTransfers = payout.merchantId === null && payout.connectedAccountId === null;
  const lines = [
    { name: "Payments", count: counts.PAYMENT, text: formatMoney(grossAmount ?? 0), isShown: true },
    { name: "Refunds", count: counts.REFUND, text: deduction(refundAmount ?? 0), isShown: true },
    { name: "Disputes", count: counts.DISPUTE, text: deduction(disputeAmount ?? 0) },
    { name: "Fees", text: deduction(feeAmount ?? 0), isShown: true },
    { name: hasTransfers ? "Transfers and other" : "Other", count: counts.OTHER, text: formatMoney(otherAmount ?? 0) },
  ];
  return (
    <Card title="From gross to net">
      <dl className="space-y-2.5 tabular-nums">
        {lines
          .filter(({ isShown, count }) => isShown ?? count)
          .map(({ name, count, text }) => (
            <div key={name} className="flex justify-between gap-4">
              <dt>
                {name} {count && <Muted>({count.toLocaleString("en-US")})</Muted>}
              </dt>
              <dd>{text}</dd>
            </div>
          ))}
        <div className="flex justify-between gap-4 border-t border-line pt-2.5 text-base font-semibold">
          <dt>Payout</dt>
          <dd>{formatMoney(amount)}</dd>
        </div>
      </dl>
    </Card>
  );
}

type Part = Omit<Payout["parts"][number], "merchantId"> & { merchantId: string | null };

const FIGURE = { align: "right", className: "w-px whitespace-nowrap sm:w-32" } as const;

/** For admins: whose money a deposit to the operator's account is. */
export function Parts({ payout }: { payout: Payout }): ReactNode {
  const { id, parts, merchantId, ownerName } = payout;
  if (merchantId !== null || (ownerName !== null && parts.length === 1 && parts[0]?.amount === payout.amount))
    return null;
  const rest = (sum: "amount" | "grossAmount" | "feeAmount"): number =>
    (payout[sum] ?? 0) - sumOf(parts, (part) => part[sum] ?? 0);
  const own = { amount: rest("amount"), grossAmount: rest("grossAmount"), feeAmount: rest("feeAmount") };
  const hasOwn = Object.values(own).some(Boolean);
  const rows: Part[] = hasOwn ? [...parts, { ...own, merchantId: null, merchantName: "Operator" }] : parts;
  const columns: Column<Part>[] = [
    {
      header: "Merchant",
      cell: (part) =>
        part.merchantId ? (
          <Link href={payoutHref({ id, merchantId: part.merchantId })} prefetch={false} className="link">
            <bdi>{part.merchantName}</bdi>
          </Link>
        ) : (
          <>
            {part.merchantName}
            <span className="block text-xs text-muted">
              What connected accounts’ payments cost and earned, and whatever has no known owner
            </span>
          </>
        ),
      className: "wrap-anywhere",
    },
    { header: "Payments", cell: ({ grossAmount }) => formatMoney(grossAmount ?? 0), from: "sm", ...FIGURE },
    { header: "Fees", cell: ({ feeAmount }) => deduction(feeAmount ?? 0), from: "sm", ...FIGURE },
    {
      header: "All else",
      cell: ({ amount, grossAmount, feeAmount }) => formatMoney(amount - (grossAmount ?? 0) + (feeAmount ?? 0)),
      from: "sm",
      ...FIGURE,
    },
    { header: "Part", cell: ({ amount }) => <span className="font-semibold">{formatMoney(amount)}</span>, ...FIGURE },
  ];
  return (
    <Card flush title="Each merchant’s part">
      <DataTable
        label="Each merchant’s part"
        rows={rows}
        columns={columns}
        rowKey={(part) => part.merchantId ?? ""}
        empty={null}
      />
    </Card>
  );
}
