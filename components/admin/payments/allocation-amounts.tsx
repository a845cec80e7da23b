"use client";

import { type ReactNode, useState } from "react";
import { parseAmount } from "@/server/platform/typed-amount";
import { type FieldErrors, InvalidFieldError } from "../../staff/errors";
import { readAmount } from "../../staff/read-amount";
import { AmountField } from "../../ui/amount-field";
import { Checkbox } from "../../ui/checkbox";
import { amountText, formatMoney } from "../../ui/money";
import { Method, methodName } from "../records/labels";
import type { Allocation } from "./payment";

interface Line {
  allocation: Allocation;
  max: number;
  isChosen: boolean;
  typed: string;
}

export interface AllocationAmounts {
  lines: Line[];
  change(allocation: Allocation, changes: Partial<Line>): void;
  /** Such as " $25.00", for the button. Empty while an amount can't be read. */
  totalText: string;
  /** Throws for the first invalid field. */
  read(): { id: string; amount: number }[];
}

/** Keeps the allocations as they were when the dialog opened, so that a retry after a lost reply sends the same request. */
export function useAllocationAmounts(
  allocations: Allocation[],
  maxOf: (allocation: Allocation) => number,
  isChosen: (allocation: Allocation) => boolean,
): AllocationAmounts {
  const [lines, setLines] = useState(() =>
    allocations.filter(maxOf).map((allocation) => ({
      allocation,
      max: maxOf(allocation),
      isChosen: isChosen(allocation),
      typed: amountText(maxOf(allocation)),
    })),
  );
  const chosen = lines.filter((line) => line.isChosen);
  const total = chosen
    .map(({ typed }) => parseAmount(typed))
    .reduce((sum, parsed) => sum + (parsed.ok ? parsed.cents : NaN), 0);
  return {
    lines,
    change: (allocation, changes) =>
      setLines(lines.map((line) => (line.allocation === allocation ? { ...line, ...changes } : line))),
    totalText: total > 0 ? ` ${formatMoney(total)}` : "",
    read() {
      if (chosen.length === 0) throw new InvalidFieldError("cards", "Choose at least one card.");
      return chosen.map(({ allocation, typed, max }) => ({
        id: allocation.id,
        amount: readAmount(allocation.id, typed, max),
      }));
    },
  };
}

interface FieldsProps {
  amounts: AllocationAmounts;
  errors: FieldErrors;
  /** The label after each maximum, such as "held" in "$60.00 held". */
  limit: string;
  /** What happens to an allocation that is not chosen. */
  leftOut: string;
}

export function AllocationAmountFields({ amounts: { lines, change }, errors, limit, leftOut }: FieldsProps): ReactNode {
  return (
    <div className="divide-y divide-line rounded-card border border-line">
      {lines.map(({ allocation, max, isChosen, typed }) => {
        const label = (
          <>
            <span className="block font-medium">
              <Method method={allocation.method} named />
            </span>
            <span className="mt-0.5 block text-muted">
              {formatMoney(max)} {limit}
            </span>
          </>
        );
        return (
          <div key={allocation.id} className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 p-3">
            {lines.length > 1 ? (
              <Checkbox
                label={label}
                checked={isChosen}
                onChange={(event) => change(allocation, { isChosen: event.target.checked })}
              />
            ) : (
              <div>{label}</div>
            )}
            {isChosen ? (
              <AmountField
                label={`Amount for ${methodName(allocation.method)}`}
                hideLabel
                className="w-36 max-sm:w-full"
                value={typed}
                error={errors[allocation.id]}
                onChange={(event) => change(allocation, { typed: event.target.value })}
                onFocus={(event) => event.target.select()}
              />
            ) : (
              <p className="py-2.5 text-muted">{leftOut}</p>
            )}
          </div>
        );
      })}
    </div>
  );
}
