"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { transactionName } from "@/server/backoffice/payouts/labels";
import { sumOf } from "@/server/platform/money";
import { QueryView } from "../../staff/query-view";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import { Skeleton } from "../../ui/skeleton";
import { LinkToPayout, PayoutStatus } from "../payouts/labels";
import { MONEY_COLUMNS } from "../payouts/transactions";
import { methodName } from "../records/labels";
import { type Column, DataTable } from "../shell/data-table";
import { Muted } from "../shell/form-parts";
import type { Payment } from "./payment";

type Funds = Outputs["payouts"]["ofPayment"];
type Row = Funds["rows"][number];

const POLL_MS = 15_000;

function PaidIn({ payout }: Pick<Row, "payout">): ReactNode {
  if (!payout) return <Muted>Not in a payout yet</Muted>;
  return (
    <>
      <LinkToPayout payout={payout} /> {payout.status !== "PAID" && <PayoutStatus status={payout.status} />}
    </>
  );
}

const COLUMNS: Column<Row>[] = [
  {
    header: "Type",
    cell: (row) => (
      <>
        {transactionName(row)}
        {row.paidWith && <Muted> · {methodName(row.paidWith)}</Muted>}
        <span className="block text-xs md:hidden">
          <PaidIn payout={row.payout} />
        </span>
      </>
    ),
  },
  { header: "Payout", cell: ({ payout }) => <PaidIn payout={payout} />, from: "md" },
  ...MONEY_COLUMNS,
];

function FundsTable({ funds: { rows, isCut, isIncomplete, operatorFee } }: { funds: Funds }): ReactNode {
  const fees = formatMoney(sumOf(rows, ({ feeAmount }) => feeAmount));
  const net = formatMoney(sumOf(rows, ({ netAmount }) => netAmount));
  const notes = [
    isIncomplete && `The processor has not reported ${rows.length > 0 ? "all of this money" : "the fee"} yet.`,
    isCut && `The first ${rows.length} are shown.`,
    !isIncomplete && !isCut && rows.length > 1 && `In all: ${fees} in fees, and ${net} net.`,
    operatorFee !== null && `Stripe billed the operator ${formatMoney(operatorFee)}, which only admins see.`,
  ].filter(Boolean);
  return (
    <>
      <DataTable label="Fees and payout" rows={rows} columns={COLUMNS} rowKey={({ id }) => id} empty={null} />
      {notes.length > 0 && <p className="border-line px-4 py-3 text-muted not-first:border-t">{notes.join(" ")}</p>}
    </>
  );
}

function FundsCard({ id }: { id: string }): ReactNode {
  const query = useQuery(
    useTRPC().payouts.ofPayment.queryOptions(
      { id },
      { refetchInterval: ({ state }) => Boolean(state.data?.isIncomplete) && POLL_MS },
    ),
  );
  return (
    <Card flush title="Fees and payout">
      <QueryView query={query} loading={<Skeleton className="m-4 h-4 max-w-60" />}>
        {(funds) => <FundsTable funds={funds} />}
      </QueryView>
    </Card>
  );
}

/** Left out until money has moved. A debit that came back has a fee too, though it captured nothing. */
export function PaymentFunds({ payment }: { payment: Payment }): ReactNode {
  const hasMoved =
    payment.allocations.some(({ capturedAmount }) => capturedAmount > 0) || Boolean(payment.fees?.length);
  return hasMoved && <FundsCard id={payment.id} />;
}
