"use client";

import type { ReactNode } from "react";
import type { ImportPreview } from "@/server/backoffice/bill-import/preview";
import type { Progress } from "@/server/bills/import/report";
import { Alert } from "../../ui/alert";
import { formatMoney } from "../../ui/money";
import { DataTable } from "../shell/data-table";

const ERRORS_SHOWN = 100;
const STAGES = {
  waiting: "Waiting for its turn",
  reading: "Reading the file",
  checking: "Comparing with your bills",
  saving: "Saving",
};

const figure = (count: number): string => count.toLocaleString("en-US");
export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Written out, so that a day and a month that were swapped are seen. */
const spelled = (day: string | undefined): string | undefined =>
  day && new Date(day).toLocaleDateString("en-US", { dateStyle: "medium", timeZone: "UTC" });

export function ProgressBar({ progress }: { progress: Progress | null }): ReactNode {
  const stage = progress ? STAGES[progress.stage] : "Sending the file";
  const { done = 0, total } = progress ?? {};
  return (
    <div className="space-y-2">
      <p>
        <output>{stage}…</output>{" "}
        {done > 0 && (
          <span className="text-muted tabular-nums">
            {total ? `${figure(done)} of ${figure(total)}` : counted(done, "row")}
          </span>
        )}
      </p>
      <progress
        aria-label={stage}
        className="block h-2 w-full accent-brand"
        value={total ? done : undefined}
        max={total || 1}
      />
    </div>
  );
}

export function Counts({ preview }: { preview: ImportPreview }): ReactNode {
  const { created, updated, paid, reopened, unchanged, skipped, dryRun } = preview;
  const figures: [string, number, string?][] = [
    ["New", created],
    ["Updated", updated - paid - reopened],
    [dryRun ? "To be marked paid" : "Marked paid", paid, "Nothing is owed any more"],
    ...(reopened > 0 ? [["Owed again", reopened, "They had been paid"] satisfies [string, number, string]] : []),
    ["Unchanged", unchanged],
    ["Skipped", skipped, "Nothing owed, or void"],
  ];
  return (
    <dl className="grid grid-cols-2 gap-4 sm:grid-cols-3 lg:grid-cols-6">
      {figures.map(([label, count, hint]) => (
        <div key={label}>
          <dt className="text-muted">{label}</dt>
          <dd className="text-lg font-semibold tabular-nums">{figure(count)}</dd>
          {hint && count > 0 && <dd className="text-xs text-muted">{hint}</dd>}
        </div>
      ))}
    </dl>
  );
}

export function Notes({ notes }: Pick<ImportPreview, "notes">): ReactNode {
  if (notes.length === 0) return null;
  return (
    <Alert title="Worth a look">
      {notes.map((note) => (
        <p key={note} className="wrap-anywhere">
          {note}
        </p>
      ))}
    </Alert>
  );
}

export function Absent({ absent }: Pick<ImportPreview, "absent">): ReactNode {
  if (!absent) return null;
  const { count, balance, references } = absent;
  const more = count > references.length ? ` and ${figure(count - references.length)} more` : "";
  return (
    <Alert tone="warning" title={`Not in this file: ${counted(count, "open bill")}, for ${formatMoney(balance)}`}>
      <p className="wrap-anywhere">
        {references.join(", ")}
        {more}
      </p>
      <p>
        Tandem goes on asking for these. If one was paid or written off in your system, import it with a balance of 0,
        or adjust it. Most systems can include zero balances in an export.
      </p>
    </Alert>
  );
}

export function FirstBills({ firstBills }: Pick<ImportPreview, "firstBills">): ReactNode {
  return (
    <div className="rounded-card border border-line">
      <DataTable
        label="The file’s first bills, as they were read"
        rows={firstBills}
        rowKey={({ row }) => String(row)}
        empty={null}
        columns={[
          { header: "Row", cell: ({ row }) => row, from: "sm" },
          { header: "Reference", cell: ({ reference }) => reference, className: "wrap-anywhere" },
          { header: "Patient", cell: ({ name }) => name, className: "wrap-anywhere" },
          { header: "Born", cell: ({ dateOfBirth }) => spelled(dateOfBirth), from: "md" },
          { header: "Contact", cell: ({ contact }) => contact, from: "xl", className: "wrap-anywhere" },
          { header: "Due", cell: ({ dueDate }) => spelled(dueDate), from: "md" },
          { header: "Amount", cell: ({ amount }) => formatMoney(amount), align: "right" },
        ]}
      />
    </div>
  );
}

export function Errors({ preview: { errors, errorCount } }: { preview: ImportPreview }): ReactNode {
  const [first] = errors;
  if (errorCount === 1 && first?.row === null)
    return (
      <Alert tone="danger" title="This file can’t be imported">
        {first.detail}
      </Alert>
    );
  const shown = errors.slice(0, ERRORS_SHOWN);
  return (
    <>
      <Alert tone="danger" title={`${counted(errorCount, "thing")} to correct`}>
        <p>
          Nothing has been imported. Correct the file and choose it again, or change the answers above. A column that
          you don’t need can be left out.
        </p>
      </Alert>
      <ul aria-label="Things to correct" className="divide-y divide-line">
        {shown.map(({ row, column, detail }, at) => (
          <li key={at} className="grid gap-x-4 py-2 wrap-anywhere sm:grid-cols-[13rem_minmax(0,1fr)]">
            <span className="font-semibold">
              {[row && `Row ${row}`, column].filter(Boolean).join(", ") || "The file"}
            </span>
            <span>{detail}</span>
          </li>
        ))}
      </ul>
      {errorCount > shown.length && <p className="text-muted">And {figure(errorCount - shown.length)} more.</p>}
    </>
  );
}
