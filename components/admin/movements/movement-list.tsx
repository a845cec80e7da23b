"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import {
  METHOD_FILTERS,
  MOVEMENT_CHANNELS,
  MOVEMENT_KIND_FILTERS,
  MOVEMENT_KINDS,
} from "@/server/backoffice/lists/labels";
import { useSession } from "../../staff/session";
import { Time, timeZoneName } from "../../staff/time";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { SearchIcon } from "../../ui/icons";
import { EmptyState } from "../../ui/states";
import { AgentFilter } from "../records/agent-filter";
import { Methods, PersonName, pluralize } from "../records/labels";
import { ListTotal } from "../records/list-total";
import { AMOUNT_COLUMN, CLIPPED } from "../records/record-list";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { DateFilter, FilterBar, SelectFilter } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { Pager } from "../shell/pager";
import { useUrlFilters } from "../shell/use-url-filters";

type Movement = Outputs["movements"]["list"]["rows"][number];

const COLUMNS: Column<Movement>[] = [
  AMOUNT_COLUMN,
  {
    header: "Kind",
    cell: ({ kind, createdAt, reference, staffName }) => (
      <>
        <span className="whitespace-nowrap">{MOVEMENT_KINDS[kind]}</span>
        <span className="block text-xs text-muted wrap-anywhere md:hidden">
          <Time value={createdAt} />
          <span className="block">{[reference, staffName].filter(Boolean).join(", ")}</span>
        </span>
      </>
    ),
    className: "md:w-px",
  },
  { header: "Paid with", cell: ({ paidWith }) => <Methods methods={[paidWith]} />, from: "sm", className: "w-px" },
  {
    header: "Reference",
    cell: ({ reference }) => <span title={reference}>{reference}</span>,
    from: "md",
    className: CLIPPED,
  },
  { header: "Customer", cell: ({ customer }) => <PersonName person={customer} />, from: "xl", className: CLIPPED },
  { header: "Staff member", cell: ({ staffName }) => <bdi>{staffName}</bdi>, from: "md", className: CLIPPED },
  { header: "Time", cell: ({ createdAt }) => <Time value={createdAt} />, from: "md", className: "w-px text-muted" },
];

const NONE = (
  <EmptyState icon={<SearchIcon />} title="No movements match">
    Choose other days, or clear a filter.
  </EmptyState>
);

export function MovementList(): ReactNode {
  const { timeZone } = useSession();
  const trpc = useTRPC();
  const { filters, cursor, setFilters } = useUrlFilters(["agent", "method", "channel", "kind", "from", "to"]);
  const input = filters as Inputs["movements"]["total"];
  const query = useQuery(trpc.movements.list.queryOptions({ ...input, cursor }, { placeholderData: keepPreviousData }));
  const total = useQuery(trpc.movements.total.queryOptions(input)).data;
  const { from = "", to = "", ...narrowed } = filters;
  const showAll = (): void => setFilters({ agent: "", method: "", channel: "", kind: "" });
  return (
    <>
      <PageHeader
        title="Movements"
        description="Money that came in or went back, one row for each card or account."
        back={{ href: `/admin/close?${new URLSearchParams({ from, to })}`, label: "Close the day" }}
        actions={<ExportButton list="movements" filters={filters} />}
      />
      <FilterBar onClear={Object.keys(narrowed).length > 0 && showAll}>
        <AgentFilter />
        <SelectFilter name="method" label="Method" options={METHOD_FILTERS} />
        <SelectFilter name="channel" label="Channel" options={MOVEMENT_CHANNELS} />
        <SelectFilter name="kind" label="Kind" options={MOVEMENT_KIND_FILTERS} />
        <div className="flex gap-2 max-sm:w-full">
          <DateFilter name="from" label="From" />
          <DateFilter name="to" label="To" />
        </div>
      </FilterBar>
      <ListTotal
        what={total && pluralize(total.count, "row")}
        sums={total && { Taken: total.taken, Refunded: total.refunded, Net: total.net }}
      />
      <Card flush>
        <DataTable
          label="Movements"
          query={query}
          rows={query.data?.rows}
          columns={COLUMNS}
          rowKey={({ id }) => id}
          href={({ paymentId, refundId }) =>
            paymentId ? `/admin/payments/${paymentId}` : `/admin/refunds/${refundId}`
          }
          empty={NONE}
        />
        <Pager page={query.data}>
          <span className="text-xs">Times are in {timeZoneName(timeZone)}</span>
        </Pager>
      </Card>
    </>
  );
}
