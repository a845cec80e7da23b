import { useState } from "react";
import { amountText } from "@/components/ui/money";
import type { MethodView } from "@/server/core/wallet/view";
import { useCheckout } from "../session/checkout-context";
import { type Bill, payableCards } from "../session/payment-options";
import { parseAllocations, type ParsedAllocations, type Side } from "./allocations";
import { eligibleAllocation, healthcareSplit, isHealthcareCard, type SplitPlan } from "./split-plans";

export interface Split {
  plan: SplitPlan;
  allocations: ParsedAllocations;
  /** The saved card on each side, where there is one. */
  saved: (MethodView | undefined)[];
  /** The one-tap HSA/FSA split, where the bill and the cards allow it. */
  healthcare: { applied: boolean; apply(): void } | null;
  type(side: Side, text: string): void;
  choose(side: Side, card: string): void;
  flagHealthcare(side: Side, flagged: boolean): void;
}

const replaced = <Item>([first, second]: [Item, Item], side: Side, item: Item): [Item, Item] =>
  side === 0 ? [item, second] : [first, item];

export function useSplit(bill: Bill, firstPlan: SplitPlan): Split {
  const { view, busy } = useCheckout();
  const [plan, setPlan] = useState(firstPlan);
  const [newCardFlags, setNewCardFlags] = useState<[boolean, boolean]>([false, false]);
  // While a payment is on its way, the screen goes on showing what was sent.
  const change = (next: SplitPlan): void => setPlan(busy ? plan : next);

  const cards = payableCards(view);
  const saved = plan.cards.map((id) => cards.find((card) => card.id === id));
  const allocations = parseAllocations(plan.typed, bill.amount, view.minimumCharge);
  const eligible = eligibleAllocation(view, bill);
  const side = ([0, 1] as const).find((each) => (saved[each] ? isHealthcareCard(saved[each]) : newCardFlags[each]));
  const healthcarePlan: SplitPlan | null =
    side === undefined || eligible === null
      ? healthcareSplit(view, bill, plan.cards)
      : { ...plan, typed: { side, text: amountText(eligible) } };

  return {
    plan,
    allocations,
    saved,
    healthcare: healthcarePlan && {
      applied: side !== undefined && allocations.ok && allocations.cents[side] === eligible,
      apply: () => change(healthcarePlan),
    },
    type: (typedSide, text) => change({ ...plan, typed: { side: typedSide, text } }),
    choose(chosenSide, card) {
      change({ ...plan, cards: replaced(plan.cards, chosenSide, card) });
      if (!busy) setNewCardFlags(replaced(newCardFlags, chosenSide, false));
    },
    flagHealthcare: (flaggedSide, flagged) => setNewCardFlags(replaced(newCardFlags, flaggedSide, flagged)),
  };
}
