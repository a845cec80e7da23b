"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { PAYOUT_STATUSES } from "@/server/backoffice/payouts/labels";
import { useSession } from "../../staff/session";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { BankIcon, SearchIcon } from "../../ui/icons";
import { formatMoney } from "../../ui/money";
import { EmptyState } from "../../ui/states";
import { fullDayText } from "../records/days";
import { AMOUNT_COLUMN, CLIPPED } from "../records/record-list";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { DateFilter, FilterBar, SearchFilter, SelectFilter } from "../shell/filters";
import { Muted } from "../shell/form-parts";
import { PageHeader } from "../shell/page-header";
import { Pager } from "../shell/pager";
import { useUrlFilters } from "../shell/use-url-filters";
import { deduction, PayoutStatus } from "./labels";

type Payout = Outputs["payouts"]["list"]["rows"][number];

const accountOf = ({ ownerName, connectedAccountId }: Payout): string => ownerName ?? connectedAccountId ?? "Operator";

const sumColumn = (header: string, from: "sm" | "lg", textOf: (payout: Payout) => string): Column<Payout> => ({
  header,
  cell: (payout) => (payout.itemization === "ITEMIZED" ? textOf(payout) : <Muted>–</Muted>),
  align: "right",
  from,
  className: "w-px whitespace-nowrap",
});

function columnsOf(isWhole: boolean): (Column<Payout> | false)[] {
  return [
    AMOUNT_COLUMN,
    { header: "Status", cell: ({ status }) => <PayoutStatus status={status} />, className: "w-px" },
    {
      header: "Arrival",
      cell: (payout) => (
        <>
          <span className="whitespace-nowrap">{fullDayText(payout.arrivalDate)}</span>
          {isWhole && <span className="block max-w-32 truncate text-xs text-muted md:hidden">{accountOf(payout)}</span>}
        </>
      ),
      className: "md:w-px",
    },
    isWhole && { header: "Account", cell: (payout) => <bdi>{accountOf(payout)}</bdi>, from: "md", className: CLIPPED },
    {
      header: "Trace id",
      cell: ({ traceId }) => traceId,
      from: isWhole ? "xl" : "md",
      className: `${CLIPPED} text-muted`,
    },
    sumColumn("Payments", "sm", ({ grossAmount }) => formatMoney(grossAmount ?? 0)),
    sumColumn("Refunds", "lg", ({ refundAmount }) => deduction(refundAmount ?? 0)),
    sumColumn("Fees", "sm", ({ feeAmount }) => deduction(feeAmount ?? 0)),
    sumColumn("All else", "lg", (payout) => formatMoney((payout.otherAmount ?? 0) - (payout.disputeAmount ?? 0))),
  ];
}

const EMPTY = (
  <EmptyState icon={<BankIcon />} title="No payouts yet">
    The processor sends money to the bank about two days after it is taken. Each deposit will show here, with the
    payments in it.
  </EmptyState>
);

function NoMatch({ isAdmin }: { isAdmin: boolean }): ReactNode {
  return (
    <EmptyState icon={<SearchIcon />} title="No payouts match">
      <p>Try the day of the deposit, or clear a filter. A bank can book it a day or two after its arrival date.</p>
      {!isAdmin && <p>If several merchants share the bank account, you see only your part of each deposit.</p>}
    </EmptyState>
  );
}

export function PayoutList(): ReactNode {
  const { merchant, staff } = useSession();
  const { filters, cursor, isFiltered, clear } = useUrlFilters(["q", "status", "from", "to"]);
  const input = { ...filters, cursor } as Inputs["payouts"]["list"];
  const query = useQuery(useTRPC().payouts.list.queryOptions(input, { placeholderData: keepPreviousData }));
  const rows = query.data?.rows;
  return (
    <>
      <PageHeader
        title="Payouts"
        description="Each deposit at the bank, with who paid it and what it cost."
        actions={<ExportButton list="payouts" filters={filters} />}
      />
      <FilterBar onClear={isFiltered && clear}>
        <SearchFilter name="q" label="Search payouts" placeholder="Amount, trace id or date" />
        <SelectFilter name="status" label="Status" options={PAYOUT_STATUSES} />
        <div className="flex gap-2 max-sm:w-full">
          <DateFilter name="from" label="From" />
          <DateFilter name="to" label="To" />
        </div>
      </FilterBar>
      <Card flush>
        <DataTable
          label="Payouts"
          query={query}
          rows={rows}
          columns={columnsOf(!merchant)}
          rowKey={({ id }) => id}
          href={({ id }) => `/admin/payouts/${id}`}
          empty={isFiltered ? <NoMatch isAdmin={staff.role === "ADMIN"} /> : EMPTY}
          loadingRows={10}
        />
        <Pager page={query.data} />
      </Card>
      <p aria-live="polite" className="sr-only">
        {isFiltered && rows && `${rows.length}${query.data?.next ? " or more" : ""} found`}
      </p>
    </>
  );
}
