import { useState } from "react";
import { amountText } from "@/components/ui/money";
import { healthcareSideOf } from "@/server/core/payments/healthcare";
import type { MethodView } from "@/server/core/wallet/view";
import { useCheckout } from "../session/checkout-context";
import { type Bill, eligibleAmount, payableCards } from "../session/payment-options";
import { parseAllocations, type ParsedAllocations, type Side, type TypedAllocation } from "./allocations";
import { healthcareShare, isHealthcareCard, lastSplit, ordinaryCard, type SplitPlan } from "./split-plans";

export const SIDES = [0, 1] as const;
export const opposite = (side: Side): Side => (side === 0 ? 1 : 0);

/** A plan with all that follows from it. */
export interface Split {
  plan: SplitPlan;
  /** The share that was typed last, or else the preset one. */
  typed: TypedAllocation;
  allocations: ParsedAllocations;
  /** The saved card on each side, where there is one. */
  saved: (MethodView | undefined)[];
  marked: boolean[];
  /** The side that takes the healthcare amounts first, and that the issuer may approve in part. */
  favoured: Side | null;
  /** The side to correct, if HSA/FSA cards would pay more than is eligible. */
  aboveEligible: Side | null;
  type(side: Side, text: string): void;
  preset(): void;
  choose(side: Side, card: string): void;
  swap(): void;
}

interface Splitting {
  /** Null while one method pays. */
  split: Split | null;
  setPlan(plan: SplitPlan | null): void;
  /** The HSA/FSA box of each side's new card. */
  ticked: [boolean, boolean];
  tick(side: Side, isTicked: boolean): void;
}

const replaced = <Item>([first, second]: [Item, Item], side: Side, item: Item): [Item, Item] =>
  side === 0 ? [item, second] : [first, item];

export function useSplit(bill: Bill): Splitting {
  const { view, busy } = useCheckout();
  // A reload comes back to the split that was last tried.
  const [plan, storePlan] = useState(() => lastSplit(view, bill));
  const [ticked, setTicked] = useState<[boolean, boolean]>([false, false]);
  // While a payment is on its way, the screen goes on showing what was sent.
  const setPlan = (next: SplitPlan | null): void => storePlan(busy ? plan : next);
  const tick = (side: Side, isTicked: boolean): void => setTicked((both) => replaced(both, side, isTicked));
  if (!plan) return { split: null, setPlan, ticked, tick };

  const { healthcareSide } = plan;
  const saved = plan.cards.map((id) => payableCards(view).find((card) => card.id === id));
  const marked = SIDES.map((side) => {
    const card = saved[side];
    return side === healthcareSide || (card ? isHealthcareCard(card) : healthcareSide === null && ticked[side]);
  });
  const share = healthcareShare(view, bill);
  const typed = plan.typed ?? {
    side: share !== null && marked[1] && !marked[0] ? 1 : 0,
    text: amountText(share ?? Math.ceil(bill.amount / 2)),
  };
  const allocations = parseAllocations(typed, bill.amount, view.minimumCharge);
  const shares = allocations.ok ? allocations.cents.map((amount, side) => ({ amount, isMarked: !!marked[side] })) : [];
  const onMarked = shares.reduce((sum, { amount, isMarked }) => sum + (isMarked ? amount : 0), 0);

  function choose(current: SplitPlan, side: Side, card: string): void {
    const other = opposite(side);
    const cards = replaced(current.cards, side, card);
    // One card cannot be both, and the shopper has just said which of the two this one is.
    if (healthcareSide !== null && saved[other]?.id === card)
      cards[other] = side === healthcareSide ? ordinaryCard(view, card) : current.cards[side];
    setPlan({ ...current, cards });
  }

  const split: Split = {
    plan,
    typed,
    allocations,
    saved,
    marked,
    favoured: healthcareSideOf(shares, share),
    aboveEligible: bill.healthcare && onMarked > eligibleAmount(bill) ? (marked[1] ? 1 : 0) : null,
    type: (side, text) => setPlan({ ...plan, typed: { side, text } }),
    preset: () => setPlan({ ...plan, typed: null }),
    choose: (side, card) => choose(plan, side, card),
    swap: () => setPlan({ ...plan, typed: null, healthcareSide: healthcareSide === 0 ? 1 : 0 }),
  };
  return { split, setPlan, ticked, tick };
}
