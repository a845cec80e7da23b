"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { BILL_AGES } from "@/server/backoffice/lists/bill-state";
import { keysOf } from "@/server/backoffice/lists/labels";
import { QueryFailure } from "../../staff/query-view";
import { useTRPC } from "../../staff/trpc";
import { BaseButton } from "../../ui/base-controls";
import { cx } from "../../ui/cx";
import { formatMoney } from "../../ui/money";
import { Skeleton } from "../../ui/skeleton";
import { pluralize } from "../records/labels";
import { changeQuery } from "../shell/use-url-filters";

interface TileProps {
  label: string;
  /** Undefined while loading. */
  owed: { count: number; cents: number } | undefined;
  isChosen: boolean;
  onChoose: () => void;
}

function Tile({ label, owed, isChosen, onChoose }: TileProps): ReactNode {
  return (
    <BaseButton
      aria-pressed={isChosen}
      onClick={onChoose}
      className={cx(
        "min-w-0 px-4 py-2.5 text-left -outline-offset-2 sm:py-3",
        isChosen ? "bg-accent-soft" : "bg-surface hover:bg-canvas",
      )}
    >
      <span className={cx("block", isChosen ? "font-semibold text-accent" : "text-muted")}>{label}</span>
      <span className="flex h-7 items-center text-base font-semibold tabular-nums sm:text-lg">
        {owed ? formatMoney(owed.cents) : <Skeleton className="h-4 w-20" />}
      </span>
      <span className="block min-h-4 text-xs text-muted">{owed && pluralize(owed.count, "bill")}</span>
    </BaseButton>
  );
}

/** What is owed, by how long it has been due. Each figure narrows the list to its bills. */
export function AgeTotals({ filters }: { filters: { age?: string; status?: string } }): ReactNode {
  const query = useQuery(useTRPC().bills.ages.queryOptions());
  const totals = query.data;
  if (query.error && !totals) return <QueryFailure query={query} />;
  const all = totals?.ages.reduce((sum, { count, cents }) => ({ count: sum.count + count, cents: sum.cents + cents }), {
    count: 0,
    cents: 0,
  });
  const isAllOwed = filters.status === "OWING" && !filters.age;
  return (
    <section aria-label="Owed, by age" className="mb-5">
      <div className="grid grid-cols-2 gap-px overflow-hidden rounded-card border border-line bg-line shadow-card sm:grid-cols-3 xl:grid-cols-6">
        <Tile
          label="All owed"
          owed={all}
          isChosen={isAllOwed}
          onChoose={() => changeQuery({ age: "", status: isAllOwed ? "" : "OWING" })}
        />
        {keysOf(BILL_AGES).map((age) => (
          <Tile
            key={age}
            label={BILL_AGES[age].label}
            owed={totals?.ages.find((each) => each.age === age)}
            isChosen={filters.age === age}
            onChoose={() => changeQuery({ age: filters.age === age ? "" : age, status: "" })}
          />
        ))}
      </div>
      <p className="mt-1.5 text-xs text-muted">
        Days count from the due date, or from the day that a bill without one was added.
        {Boolean(totals?.pending) && ` Another ${formatMoney(totals?.pending ?? 0)} is on its way.`}
      </p>
    </section>
  );
}
