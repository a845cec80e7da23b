"use client";

import Link from "next/link";
import { useRouter, useSearchParams } from "next/navigation";
import type { MouseEvent, ReactNode } from "react";
import { errorMessage, errorStatus } from "../../staff/errors";
import { QueryFailure, type QueryState } from "../../staff/query-view";
import { Button } from "../../ui/button";
import { cx } from "../../ui/cx";
import { Skeleton } from "../../ui/skeleton";
import { EmptyState } from "../../ui/states";
import { changeQuery } from "./use-url-filters";

const SHOWN_FROM = { sm: "max-sm:hidden", md: "max-md:hidden", lg: "max-lg:hidden", xl: "max-xl:hidden" };

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  align?: "right";
  /** Left out on screens narrower than this. */
  from?: keyof typeof SHOWN_FROM;
  /** Keeps the header for screen readers only. */
  hideHeader?: boolean;
  className?: string;
}

interface DataTableProps<Row> {
  label: string;
  columns: (Column<Row> | false)[];
  /** Undefined while loading. */
  rows: readonly Row[] | undefined;
  rowKey: (row: Row) => string;
  query?: QueryState;
  /** Makes the first cell a link, and the whole row follow it. */
  href?: (row: Row) => string;
  empty: ReactNode;
  /** How many grey rows hold the place. */
  loadingRows?: number;
}

function cellClass({ align, from, className }: Pick<Column<unknown>, "align" | "from" | "className">): string {
  return cx(
    "px-2 py-2 first:pl-4 last:pr-4 sm:px-3",
    align ? "text-right tabular-nums" : "text-left",
    from && SHOWN_FROM[from],
    className,
  );
}

function ListFailure({ query }: { query: QueryState }): ReactNode {
  const address = useSearchParams();
  if (errorStatus(query.error) !== 400 || address.size === 0) return <QueryFailure query={query} />;
  const reset = (): void => changeQuery(Object.fromEntries([...address.keys()].map((name) => [name, ""])));
  return (
    <EmptyState
      title="These filters can’t be used"
      action={
        <Button variant="secondary" onClick={reset}>
          Show the whole list
        </Button>
      }
    >
      <p>{errorMessage(query.error)}</p>
    </EmptyState>
  );
}

export function DataTable<Row>({
  label,
  columns: given,
  rows,
  rowKey,
  query,
  href,
  empty,
  loadingRows = 6,
}: DataTableProps<Row>): ReactNode {
  const router = useRouter();
  const columns = given.filter((column) => column !== false);
  if (query?.error && !rows) return <ListFailure query={query} />;
  if (rows?.length === 0) return empty;

  function follow(event: MouseEvent, address: string): void {
    const isControl = (event.target as Element).closest("a, button, input, select, label, dialog");
    if (isControl || getSelection()?.toString()) return;
    if (event.metaKey || event.ctrlKey) open(address);
    else router.push(address);
  }

  return (
    <div className="relative overflow-x-auto rounded-card">
      {Boolean(query?.error) && (
        <p role="alert" className="bg-warning-soft px-4 py-2 text-warning">
          This list may be out of date. {errorMessage(query?.error)}
        </p>
      )}
      <table aria-label={label} aria-busy={!rows || query?.isPlaceholderData} className="w-full text-sm">
        <thead>
          <tr className="text-xs whitespace-nowrap text-muted">
            {columns.map((column) => (
              <th key={column.header} scope="col" className={cx(cellClass(column), "h-9 font-semibold")}>
                <span className={cx(column.hideHeader && "sr-only")}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody className={cx(query?.isPlaceholderData && "cursor-progress")}>
          {rows?.map((row) => (
            <tr
              key={rowKey(row)}
              onClick={href && ((event) => follow(event, href(row)))}
              className={cx("h-10 border-t border-line", href && "cursor-pointer hover:bg-canvas")}
            >
              {columns.map((column, index) => (
                <td key={column.header} className={cellClass(column)}>
                  {href && index === 0 ? (
                    <Link href={href(row)} prefetch={false} className="rounded-xs font-medium">
                      {column.cell(row)}
                    </Link>
                  ) : (
                    column.cell(row)
                  )}
                </td>
              ))}
            </tr>
          )) ??
            Array.from({ length: loadingRows }, (_, key) => (
              <tr key={key} aria-hidden className="h-10 border-t border-line">
                {columns.map((column) => (
                  <td key={column.header} className={cellClass(column)}>
                    <Skeleton />
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
    </div>
  );
}
