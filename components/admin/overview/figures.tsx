import type { ReactNode } from "react";
import type { Outputs } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import { type Column, DataTable } from "../shell/data-table";
import { approvalRate, percentText, weekDayText } from "./formats";

export type Overview = Outputs["overview"]["get"];
type Figures = Overview["total"];

const HEADLINES: Record<string, (figures: Figures) => string> = {
  Volume: ({ volume }) => formatMoney(volume),
  Payments: ({ completed }) => completed.toLocaleString("en-US"),
  "Approval rate": (figures) => percentText(approvalRate(figures)),
  Refunded: ({ refunded }) => formatMoney(refunded),
};

export function Headlines({ total, previous, days }: Overview): ReactNode {
  const hasPrevious = Object.values(previous).some(Boolean);
  return (
    <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-card border border-line bg-line shadow-card md:grid-cols-4">
      {Object.entries(HEADLINES).map(([name, textOf]) => (
        <div key={name} className="min-w-0 bg-surface p-4 sm:px-5">
          <dt className="text-muted">{name}</dt>
          <dd className="mt-0.5 text-lg font-semibold tabular-nums sm:text-title">{textOf(total)}</dd>
          {hasPrevious && (
            <dd className="mt-0.5 text-xs text-muted">
              {textOf(previous)} the {days.length > 1 ? `${days.length} days` : "day"} before
            </dd>
          )}
        </div>
      ))}
    </dl>
  );
}

const COLUMNS: Column<Overview["days"][number]>[] = [
  { header: "Day", cell: ({ day }) => weekDayText(day), className: "whitespace-nowrap" },
  { header: "Volume", cell: ({ volume }) => formatMoney(volume), align: "right" },
  { header: "Payments", cell: ({ completed }) => completed.toLocaleString("en-US"), align: "right", from: "sm" },
  {
    header: "Failed",
    cell: ({ failed, faulted }) => (failed + faulted).toLocaleString("en-US"),
    align: "right",
    from: "sm",
  },
  { header: "Approval rate", cell: (day) => percentText(approvalRate(day)), align: "right", from: "sm" },
  { header: "Refunded", cell: ({ refunded }) => formatMoney(refunded), align: "right" },
];

export function DailyTable({ days }: Overview): ReactNode {
  return (
    <Card flush>
      <details>
        <summary className="rounded-card px-4 py-3 font-semibold sm:px-5">Daily figures as a table</summary>
        <DataTable
          label="Daily figures"
          rows={days.toReversed()}
          columns={COLUMNS}
          rowKey={({ day }) => day}
          href={({ day }) => `/admin/close?from=${day}&to=${day}`}
          empty={null}
        />
      </details>
    </Card>
  );
}
