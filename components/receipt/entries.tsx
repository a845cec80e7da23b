import type { ReactNode } from "react";
import type { Entry, Fact } from "@/server/checkout/receipts/content";
import { cx } from "../ui/cx";

export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="mt-4 grid grid-cols-[minmax(0,7rem)_minmax(0,1fr)] gap-x-3 gap-y-1.5 text-sm sm:grid-cols-[11rem_minmax(0,1fr)] print:gap-y-0.5">
      {facts.map(({ label, value }) => (
        <div key={label} className="contents">
          <dt className="text-muted">{label}</dt>
          <dd>
            <bdi>{value}</bdi>
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface EntriesProps {
  entries: Entry[];
  /** Keeps the notes under the details at any width. */
  isNarrow?: boolean;
  className?: string;
}

export function Entries({ entries, isNarrow, className }: EntriesProps): ReactNode {
  if (entries.length === 0) return null;
  return (
    <ul className={cx("gap-x-10", className)}>
      {entries.map(({ name, details, amount, notes, isTotal }, index) => (
        <li key={index} className="break-inside-avoid py-1.5 print:py-1">
          <p className={cx("flex justify-between gap-4", isTotal && "font-semibold")}>
            <bdi className="min-w-0">{name}</bdi>
            <span className="shrink-0 tabular-nums">{amount}</span>
          </p>
          <div className={cx("justify-between gap-6 text-sm", !isNarrow && "sm:flex")}>
            <p className="min-w-0 text-muted">{details.join(" · ")}</p>
            <p className={cx("shrink-0 whitespace-pre-line", !isNarrow && "sm:text-right")}>{notes.join("\n")}</p>
          </div>
        </li>
      ))}
    </ul>
  );
}
