import { type ReactNode, useId } from "react";
import { cx } from "@/components/ui/cx";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import type { PlainKey } from "../messages/translate";
import { useCheckout } from "../session/checkout-context";
import { eligibleAmount, payableCards } from "../session/payment-options";
import type { Side } from "./allocations";
import { CardSelect } from "./card-select";
import { isHealthcareCard } from "./split-plans";
import { opposite, type Split } from "./use-split";

export function sideName({ plan: { healthcareSide } }: Split, side: Side): PlainKey {
  if (healthcareSide === null) return side === 0 ? "firstCard" : "secondCard";
  return side === healthcareSide ? "healthcareCard" : "otherCard";
}

export const isSameCardTwice = ({ saved }: Split): boolean => saved[0] !== undefined && saved[0] === saved[1];

interface Props {
  /** Null while one method pays. The panel then shows its children alone, and they stay mounted when a split opens. */
  split: Split | null;
  side: Side;
  /** The cents that this card pays once the other has been approved in part. */
  rest?: number;
  /** The field for this card's share. Without one, the share is shown beside the card's name. */
  amountField: ReactNode;
  children: ReactNode;
}

/** One card of a split: which it is, its fields if it is new, and its share. */
export function CardPanel({ split, side, rest, amountField, children }: Props): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const id = useId();
  const eligible = view.bill ? eligibleAmount(view.bill) : 0;
  const isOrdinary = split?.plan.healthcareSide === opposite(side);
  const heldId = rest === undefined ? null : split?.saved[opposite(side)]?.id;
  const cards = payableCards(view).filter(
    (card) => card.id !== heldId && !(isOrdinary && isHealthcareCard(card) && card !== split?.saved[side]),
  );
  const isEligiblePart = split?.plan.healthcareSide === null && split.favoured === side && eligible > 0;
  const share = rest ?? (split?.allocations.ok && !amountField ? split.allocations.cents[side] : null);
  return (
    <div
      role={split ? "group" : undefined}
      aria-labelledby={split ? id : undefined}
      data-side={side}
      className={cx("flex min-w-0 flex-col gap-4", split && "rounded-card border border-line p-4 shadow-control")}
    >
      {split && (
        <>
          <p className="-mb-1 flex justify-between gap-4 font-semibold">
            <span id={id}>{t(sideName(split, side))}</span>{" "}
            {share !== null && <span className="tabular-nums">{formatMoney(share)}</span>}
            {share === null && isEligiblePart && (
              <span className="self-center text-right text-sm font-medium text-success">{t("healthcareEligible")}</span>
            )}
          </p>
          <CardSelect
            label={t(sideName(split, side))}
            cards={cards}
            value={split.plan.cards[side]}
            onChange={(card) => split.choose(side, card)}
            error={side === 1 && isSameCardTwice(split) ? t("sameCardTwice") : null}
          />
        </>
      )}
      {children}
      {amountField}
    </div>
  );
}
