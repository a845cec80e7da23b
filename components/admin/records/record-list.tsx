"use client";

import type { ReactNode } from "react";
import type { ExportName } from "@/server/backoffice/exports/columns";
import type { QueryState } from "../../staff/query-view";
import { useSession } from "../../staff/session";
import { Time, timeZoneName, useFormatTime } from "../../staff/time";
import { Card } from "../../ui/card";
import { SearchIcon } from "../../ui/icons";
import { formatMoney } from "../../ui/money";
import { EmptyState } from "../../ui/states";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { DateFilter, FilterBar, SearchFilter } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { Pager } from "../shell/pager";

export const AMOUNT_COLUMN: Column<{ amount: number }> = {
  header: "Amount",
  cell: ({ amount }) => <span className="font-semibold whitespace-nowrap">{formatMoney(amount)}</span>,
  align: "right",
  className: "w-px",
};

export const CREATED_COLUMN: Column<{ createdAt: string }> = {
  header: "Created",
  cell: ({ createdAt }) => <Time value={createdAt} />,
  from: "md",
  className: "w-px text-muted",
};

/** For text of any length, in a column that takes what room is left. */
export const CLIPPED = "max-w-0 truncate";

/** A second line in a cell, for what a phone has no room to give a column. */
export function PhoneNote({ children }: { children: ReactNode }): ReactNode {
  return <span className="mt-0.5 block max-w-28 truncate text-xs text-muted sm:hidden">{children}</span>;
}

export function Day({ value }: { value: string }): ReactNode {
  return useFormatTime()(value, "date");
}

interface RecordListProps<Row> {
  list: ExportName;
  title: string;
  searchHint: string;
  urlFilters: { filters: Partial<Record<string, string>>; isFiltered: boolean; clear(): void };
  query: QueryState & { data?: { rows: Row[]; prev: string | null; next: string | null } };
  columns: (Column<Row> | false)[];
  /** Shown when there are no records at all. */
  empty: ReactNode;
  /** Take the place of the export's button. */
  actions?: ReactNode;
  /** Shown above the filters. */
  summary?: ReactNode;
  /** Shown above the rows. */
  total?: ReactNode;
  /** The list's own filters. */
  children: ReactNode;
}

export function RecordList<Row extends { id: string }>(props: RecordListProps<Row>): ReactNode {
  const { list, title, searchHint, urlFilters, query, columns, empty, actions, summary, total, children } = props;
  const { timeZone } = useSession();
  const rows = query.data?.rows;
  const noMatch = (
    <EmptyState icon={<SearchIcon />} title={`No ${list} match`}>
      Check the spelling, or clear a filter.
    </EmptyState>
  );
  return (
    <>
      <PageHeader title={title} actions={actions ?? <ExportButton list={list} filters={urlFilters.filters} />} />
      {summary}
      <FilterBar onClear={urlFilters.isFiltered && urlFilters.clear}>
        <div className="flex w-full">
          <SearchFilter name="q" label={`Search ${list}`} placeholder={searchHint} />
        </div>
        {children}
        <div className="flex gap-2 max-sm:w-full">
          <DateFilter name="from" label="From" />
          <DateFilter name="to" label="To" />
        </div>
      </FilterBar>
      {total}
      <Card flush>
        <DataTable
          label={title}
          query={query}
          rows={rows}
          columns={columns}
          rowKey={({ id }) => id}
          href={({ id }) => `/admin/${list}/${id}`}
          empty={urlFilters.isFiltered ? noMatch : empty}
          loadingRows={10}
        />
        <Pager page={query.data}>
          {Boolean(rows?.length) && <span className="text-xs">Times are in {timeZoneName(timeZone)}</span>}
        </Pager>
      </Card>
      <p aria-live="polite" className="sr-only">
        {urlFilters.isFiltered && rows && `${rows.length}${query.data?.next ? " or more" : ""} found`}
      </p>
    </>
  );
}
