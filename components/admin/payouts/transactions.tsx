"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { keysOf } from "@/server/backoffice/lists/labels";
import { TRANSACTION_FILTERS, transactionName } from "@/server/backoffice/payouts/labels";
import { ALL_MERCHANTS } from "@/server/staff/policy";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import { Method, personName } from "../records/labels";
import { CLIPPED, Day } from "../records/record-list";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { SelectFilter } from "../shell/filters";
import { Muted } from "../shell/form-parts";
import { Pager } from "../shell/pager";
import { useUrlFilters } from "../shell/use-url-filters";
import type { Payout } from "./breakdown";
import { deduction, payoutHref } from "./labels";

type Transaction = Outputs["payouts"]["transactions"]["rows"][number];

const ROWS_A_PAGE = 50;

function recordHref({ disputeId, refundId, paymentId, ofPayoutId }: Transaction, payout: Payout): string | null {
  if (disputeId) return `/admin/disputes/${disputeId}`;
  if (refundId) return `/admin/refunds/${refundId}`;
  if (paymentId) return `/admin/payments/${paymentId}`;
  return ofPayoutId && payoutHref({ id: ofPayoutId, merchantId: payout.merchantId });
}

function Payer({ row, payout }: { row: Transaction; payout: Payout }): ReactNode {
  const href = recordHref(row, payout);
  if (href) {
    const name = row.ofPayoutId ? "An earlier payout" : personName(row.customer);
    return (
      <Link href={href} prefetch={false} title={name} className="link">
        <bdi>{name}</bdi>
      </Link>
    );
  }
  if (row.type === "FEE") return <Muted>The processor</Muted>;
  return (
    <>
      <Badge tone="warning">Not from Tandem</Badge>
      <code className="block truncate text-xs text-muted">{row.processorId}</code>
    </>
  );
}

/** Shows under a row's net, where a phone has no room for the other two columns. */
function FeeNote({ amount, feeAmount }: Pick<Transaction, "amount" | "feeAmount">): ReactNode {
  if (feeAmount === 0 || amount === 0) return null;
  return (
    <span className="block text-xs font-normal text-muted sm:hidden">
      {formatMoney(amount)} {feeAmount > 0 ? "−" : "+"} {formatMoney(Math.abs(feeAmount))} fee
    </span>
  );
}

const FIGURE = { align: "right", className: "w-px whitespace-nowrap" } as const;

export const MONEY_COLUMNS: Column<Pick<Transaction, "amount" | "feeAmount" | "netAmount">>[] = [
  { header: "Gross", cell: ({ amount }) => formatMoney(amount), from: "sm", ...FIGURE },
  {
    header: "Fee",
    cell: ({ feeAmount }) => (feeAmount ? deduction(feeAmount) : <Muted>–</Muted>),
    from: "sm",
    ...FIGURE,
  },
  {
    header: "Net",
    cell: (row) => (
      <>
        <span className="font-semibold">{formatMoney(row.netAmount)}</span>
        <FeeNote {...row} />
      </>
    ),
    ...FIGURE,
  },
];

function columnsOf(payout: Payout): (Column<Transaction> | false)[] {
  const isWhole = payout.merchantId === null && payout.ownerName === null;
  return [
    {
      header: "Customer",
      cell: (row) => (
        <>
          <Payer row={row} payout={payout} />
          <span className="block truncate text-xs text-muted md:hidden">
            {transactionName(row)}, <Day value={row.createdAt} />
          </span>
        </>
      ),
      className: CLIPPED,
    },
    { header: "Type", cell: transactionName, from: "md", className: "w-px whitespace-nowrap" },
    isWhole && {
      header: "Merchant",
      cell: ({ merchantName, ofPayoutId }) =>
        merchantName ? (
          <bdi title={merchantName}>{merchantName}</bdi>
        ) : (
          <Muted>{ofPayoutId ? "As in that payout" : "Operator"}</Muted>
        ),
      from: "lg",
      className: CLIPPED,
    },
    {
      header: "Reference",
      cell: ({ reference }) => <span title={reference ?? undefined}>{reference}</span>,
      from: isWhole ? "xl" : "lg",
      className: CLIPPED,
    },
    {
      header: "Paid with",
      cell: ({ paidWith }) => paidWith && <Method method={paidWith} />,
      from: "xl",
      className: isWhole ? "w-px max-2xl:hidden" : "w-px",
    },
    {
      header: "Date",
      cell: ({ createdAt }) => <Day value={createdAt} />,
      from: "md",
      className: "w-px whitespace-nowrap text-muted",
    },
    ...MONEY_COLUMNS,
  ];
}

export function Transactions({ payout }: { payout: Payout }): ReactNode {
  const { id, merchantId, counts } = payout;
  const { filters, cursor } = useUrlFilters(["type"]);
  const input = { id, part: merchantId ?? "whole", type: filters.type, cursor, limit: ROWS_A_PAGE };
  const query = useQuery(useTRPC().payouts.transactions.queryOptions(input, { placeholderData: keepPreviousData }));
  const types = keysOf(TRANSACTION_FILTERS)
    .filter((type) => counts[type] ?? type === filters.type)
    .map((value) => ({ value, label: TRANSACTION_FILTERS[value] }));
  const actions = (
    <>
      {types.length > 1 && <SelectFilter name="type" label="Type" options={types} />}
      <ExportButton
        list="payout-transactions"
        filters={{ ...filters, payoutId: id, merchant: merchantId ?? ALL_MERCHANTS }}
      />
    </>
  );
  return (
    <Card flush title="Transactions" actions={actions}>
      <DataTable
        label="Transactions"
        query={query}
        rows={query.data?.rows}
        columns={columnsOf(payout)}
        rowKey={(row) => row.id}
        empty={<p className="px-4 py-3 text-muted sm:px-5">This payout has no such transactions.</p>}
      />
      <Pager page={query.data} />
    </Card>
  );
}
