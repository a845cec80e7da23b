import Link from "next/link";
import type { ReactNode } from "react";
import type { Outputs } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { cx } from "../../ui/cx";
import { formatMoney } from "../../ui/money";
import { type Column, DataTable } from "../shell/data-table";
import { movementsHref } from "../records/movements-href";

export type DayClose = Outputs["movements"]["close"];
type Line = DayClose["agents"][number];
type Unsettled = DayClose["unsettled"][number];

/** Tight enough on paper for a clinic's day to fit one page. */
const PRINTED =
  "break-inside-avoid print:shadow-none print:[&_td]:py-0 print:[&_th]:h-6 print:[&_tr]:h-5 print:[&_table]:text-xs";
const TITLE = "px-4 pt-3 text-base font-semibold print:pt-1.5 print:text-sm";

const moneyColumn = (header: string, figure: "taken" | "refunded" | "net"): Column<Line> => ({
  header,
  cell: (line) => formatMoney(line[figure]),
  align: "right",
  from: figure === "net" ? undefined : "sm",
  className: cx("w-px whitespace-nowrap sm:w-28 print:w-24", figure === "net" && "font-semibold"),
});

export function Totals({ total, from, to }: DayClose): ReactNode {
  const figures = [
    ["Taken", total.taken, { kind: "TAKEN" }],
    ["Refunded", total.refunded, { kind: "REFUNDED" }],
    ["Net", total.net, {}],
  ] as const;
  return (
    <dl className="grid gap-px overflow-hidden rounded-card border border-line bg-line shadow-card sm:grid-cols-3 print:shadow-none">
      {figures.map(([name, cents, filter]) => (
        <div
          key={name}
          className="items-baseline justify-between bg-surface px-4 py-3 max-sm:flex sm:py-4 print:py-1.5"
        >
          <dt className="text-muted">{name}</dt>
          <dd className="text-lg font-semibold tabular-nums sm:mt-0.5 sm:text-title">
            <Link href={movementsHref({ from, to, ...filter })} prefetch={false} className="rounded-xs hover:underline">
              {formatMoney(cents)}
            </Link>
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface BreakdownProps {
  close: DayClose;
  /** Also the name of the filter that lists a line's movements. */
  by: "agent" | "method" | "channel" | "kind";
}

export function Breakdown({ close, by }: BreakdownProps): ReactNode {
  const { from, to } = close;
  const title = `By ${by}`;
  const columns: Column<Line>[] = [
    {
      header: by.charAt(0).toUpperCase() + by.slice(1),
      cell: ({ name, taken, refunded }) => (
        <>
          <bdi className="text-accent print:text-ink">{name}</bdi>
          <span className="block text-xs font-normal text-muted sm:hidden">
            {formatMoney(taken)}&nbsp;taken, {formatMoney(refunded)}&nbsp;refunded
          </span>
        </>
      ),
      className: "wrap-anywhere",
    },
    {
      header: "Rows",
      cell: ({ count }) => count.toLocaleString("en-US"),
      align: "right",
      from: "sm",
      className: "w-px text-muted print:hidden",
    },
    moneyColumn("Taken", "taken"),
    moneyColumn("Refunded", "refunded"),
    moneyColumn("Net", "net"),
  ];
  return (
    <Card flush className={PRINTED}>
      <h2 className={TITLE}>{title}</h2>
      <DataTable
        label={title}
        rows={close[`${by}s`]}
        columns={columns}
        rowKey={({ key }) => key}
        href={({ key }) => movementsHref({ from, to, [by]: key })}
        empty={null}
      />
    </Card>
  );
}

const UNSETTLED: Record<Unsettled["status"], string> = {
  AUTHORIZED: "Held on a card",
  ACCEPTED: "Debits under way",
  PENDING: "Payments with no outcome yet",
  REFUND: "Refunds under way",
};

const UNSETTLED_COLUMNS: Column<Unsettled>[] = [
  { header: "State", cell: ({ status }) => <span className="text-accent print:text-ink">{UNSETTLED[status]}</span> },
  { header: "Count", cell: ({ count }) => count.toLocaleString("en-US"), align: "right", className: "w-px text-muted" },
  { header: "Amount", cell: ({ cents }) => formatMoney(cents), align: "right", className: "w-px sm:w-28" },
];

export function StillUnsettled({ unsettled, to }: DayClose): ReactNode {
  const title = "Still held or pending";
  return (
    <Card flush className={PRINTED}>
      <h2 className={TITLE}>{title}</h2>
      <p className="px-4 text-muted print:text-xs">
        Begun on or before these days, and open now. None of it is counted above: each counts on the day that it moves.
      </p>
      <DataTable
        label={title}
        rows={unsettled.filter(({ count }) => count > 0)}
        columns={UNSETTLED_COLUMNS}
        rowKey={({ status }) => status}
        href={({ status }) =>
          status === "REFUND" ? `/admin/refunds?status=PENDING&to=${to}` : `/admin/payments?status=${status}&to=${to}`
        }
        empty={<p className="px-4 py-3">Nothing is held or pending.</p>}
      />
    </Card>
  );
}
