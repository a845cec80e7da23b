"use client";

import { type ReactNode, useState } from "react";
import { type FieldErrors, FieldFault } from "../../staff/errors";
import { readAmount } from "../../staff/read-amount";
import { AmountField } from "../../ui/amount-field";
import { Checkbox } from "../../ui/checkbox";
import { amountText, formatMoney, parseAmount } from "../../ui/money";
import { Method, methodName } from "../records/parties";
import type { Allocation } from "./payment";

interface Line {
  card: Allocation;
  most: number;
  isChosen: boolean;
  typed: string;
}

export interface CardAmounts {
  lines: Line[];
  change(card: Allocation, changes: Partial<Line>): void;
  /** Such as " $25.00", for the button. Empty while an amount can't be read. */
  totalText: string;
  /** Throws for the first field at fault. */
  read(): { id: string; amount: number }[];
}

/** The cards are those of the moment the dialog opened, so that sending again after a lost reply sends the same. */
export function useCardAmounts(
  cards: Allocation[],
  mostOf: (card: Allocation) => number,
  isChosen: (card: Allocation) => boolean,
): CardAmounts {
  const [lines, setLines] = useState(() =>
    cards
      .filter(mostOf)
      .map((card) => ({ card, most: mostOf(card), isChosen: isChosen(card), typed: amountText(mostOf(card)) })),
  );
  const chosen = lines.filter((line) => line.isChosen);
  const total = chosen
    .map(({ typed }) => parseAmount(typed))
    .reduce((sum, parsed) => sum + (parsed.ok ? parsed.cents : NaN), 0);
  return {
    lines,
    change: (card, changes) => setLines(lines.map((line) => (line.card === card ? { ...line, ...changes } : line))),
    totalText: total > 0 ? ` ${formatMoney(total)}` : "",
    read() {
      if (chosen.length === 0) throw new FieldFault("cards", "Choose at least one card.");
      return chosen.map(({ card, typed, most }) => ({ id: card.id, amount: readAmount(card.id, typed, most) }));
    },
  };
}

interface FieldsProps {
  amounts: CardAmounts;
  errors: FieldErrors;
  /** Follows the most that can be typed, such as "held". */
  limit: string;
  /** What happens to a card that is not chosen. */
  leftOut: string;
}

export function CardAmountFields({ amounts: { lines, change }, errors, limit, leftOut }: FieldsProps): ReactNode {
  return (
    <div className="divide-y divide-line rounded-card border border-line">
      {lines.map(({ card, most, isChosen, typed }) => {
        const label = (
          <>
            <span className="block font-medium">
              <Method method={card.method} named />
            </span>
            <span className="mt-0.5 block text-muted">
              {formatMoney(most)} {limit}
            </span>
          </>
        );
        return (
          <div key={card.id} className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2 p-3">
            {lines.length > 1 ? (
              <Checkbox
                label={label}
                checked={isChosen}
                onChange={(event) => change(card, { isChosen: event.target.checked })}
              />
            ) : (
              <div>{label}</div>
            )}
            {isChosen ? (
              <AmountField
                label={`Amount for ${methodName(card.method)}`}
                hideLabel
                className="w-36 max-sm:w-full"
                value={typed}
                error={errors[card.id]}
                onChange={(event) => change(card, { typed: event.target.value })}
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
