import { type ReactNode, type RefObject, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { MethodView } from "@/server/core/wallet/view";
import type { ActionResult } from "@/server/trpc/checkout/base";
import type { Agreement, MethodChoice } from "@/server/trpc/checkout/inputs";
import { useDebitReview } from "../entry/use-debit-review";
import { useCheckout } from "../session/checkout-context";
import {
  type Bill,
  enterableTypes,
  isUsable,
  type MethodType,
  payableMethods,
  preselected,
} from "../session/payment-options";
import type { Side } from "./allocations";
import { isSameCardTwice } from "./card-panel";
import { possibleHealthcareCard } from "./declines";
import {
  healthcareShare,
  healthcareSplit,
  isHealthcareCard,
  limitsHealthcareCard,
  NEW_CARD,
  splitByHand,
  type SplitPlan,
} from "./split-plans";
import { type CardFields, useCardFields } from "./use-card-fields";
import { opposite, type Split, useSplit } from "./use-split";

export interface PayForm {
  root: RefObject<HTMLDivElement | null>;
  /** The one method that pays: a saved one, or the type of a new one. */
  saved: MethodView | undefined;
  newType: MethodType | undefined;
  isDebit: boolean;
  /** The one method is an HSA/FSA card, which may not pay all of this bill. */
  needsOtherCard: boolean;
  split: Split | null;
  /** The side that pays the rest, should the issuer approve only a part of the split that was sent. */
  restSide: Side | null;
  fields: readonly [CardFields, CardFields];
  debitReview: ReactNode;
  typing: boolean;
  setTyping(typing: boolean): void;
  choose(choice: string): void;
  tick(side: Side, isTicked: boolean): void;
  openSplit(): void;
  openHealthcareSplit(): void;
  closeSplit(): void;
  editShares(): void;
  payInFull(method: MethodChoice): Promise<ActionResult>;
  submit(): unknown;
}

/** What the shopper has chosen on the paying screen, and what its button sends. */
export function usePayForm(bill: Bill): PayForm {
  const { view, api, run, busy, setProblem } = useCheckout();
  const [methods, types] = [payableMethods(view), enterableTypes(view)];
  const [choice, setChoice] = useState<string | undefined>(() => preselected(view, methods)?.id ?? types[0]);
  const { split, setPlan, ticked, tick } = useSplit(bill);
  const [restSide, setRestSide] = useState<Side | null>(null);
  const [typing, setTyping] = useState(false);
  const fields = [useCardFields(), useCardFields()] as const;
  const root = useRef<HTMLDivElement>(null);
  const debit = useDebitReview("PAY");
  const { attemptsSeen } = view;

  const saved = methods.find((method) => method.id === choice && isUsable(method));
  // A saved method that has gone gives way to an empty form, never to another card.
  const newType = saved ? undefined : (types.find((type) => type === choice) ?? types[0]);
  const isDebit = (saved?.type ?? newType) === "BANK_ACCOUNT";
  const chosenCard = isDebit ? undefined : (saved?.id ?? newType);
  const isMarked = saved ? isHealthcareCard(saved) : ticked[0];
  const needsOtherCard = isMarked && limitsHealthcareCard(bill);

  const focusOn = (side: Side, control: string): void =>
    root.current?.querySelector<HTMLElement>(`[data-side="${side}"] ${control}`)?.focus();
  const focusOnShare = (side: Side): void => focusOn(side, "[inputmode=decimal]");
  const payInFull = (method: MethodChoice, agreement?: Agreement): Promise<ActionResult> =>
    api.pay.mutate({ shares: [{ amount: bill.amount, method }], attemptsSeen, agreement });

  function open(plan: SplitPlan | null): void {
    setProblem(null);
    setRestSide(null);
    setPlan(plan);
  }

  function openHealthcareSplit(): void {
    const declined = possibleHealthcareCard(view);
    const healthcareSide = view.payment?.paymentAllocations?.[1] === declined ? 1 : 0;
    if (split) return open({ ...split.plan, typed: null, healthcareSide });
    const wasDeclined = declined !== null && (declined.paymentMethod.id ?? NEW_CARD) === chosenCard;
    open(healthcareSplit(view, chosenCard, isMarked || wasDeclined));
  }

  function payWithOne(): unknown {
    if (needsOtherCard)
      return healthcareShare(view, bill) === null ? setProblem("needsOtherCard") : openHealthcareSplit();
    return run(async () => {
      const method = await fields[0].collect(saved);
      return method && (isDebit ? debit.ask(method, (agreement) => payInFull(method, agreement)) : payInFull(method));
    });
  }

  function payWithTwo(two: Split): unknown {
    const { allocations, marked } = two;
    setTyping(false);
    if (!allocations.ok) return focusOnShare(two.typed.side);
    if (isSameCardTwice(two)) return focusOn(1, "select");
    if (two.aboveEligible !== null) return focusOnShare(two.aboveEligible);
    return run(async () => {
      const first = await fields[0].collect(two.saved[0]);
      const second = first && (await fields[1].collect(two.saved[1]));
      if (!first || !second) return null;
      setRestSide(two.favoured === null ? null : opposite(two.favoured));
      const [one, other] = allocations.cents;
      return api.pay.mutate({
        shares: [
          { amount: one, method: first, healthcareCard: marked[0] },
          { amount: other, method: second, healthcareCard: marked[1] },
        ],
        attemptsSeen,
      });
    });
  }

  const payRest = (two: Split, side: Side): unknown =>
    run(async () => {
      const method = await fields[side].collect(two.saved[side]);
      return method && api.payRest.mutate({ method, attemptsSeen });
    });

  return {
    root,
    saved,
    newType,
    isDebit,
    needsOtherCard,
    split,
    restSide,
    fields,
    debitReview: debit.review,
    typing,
    setTyping,
    choose: (next) => setChoice(busy ? choice : next),
    tick,
    openSplit: () => open(splitByHand(view, bill, chosenCard)),
    openHealthcareSplit,
    closeSplit() {
      // A card that has been typed stays on the screen.
      if (split?.plan.cards[0] === NEW_CARD && types.includes("CARD")) setChoice(NEW_CARD);
      open(null);
    },
    editShares() {
      if (!split) return;
      flushSync(() => split.type(split.typed.side, split.typed.text));
      focusOnShare(split.typed.side);
    },
    payInFull,
    submit() {
      if (!split) return payWithOne();
      return view.partialApproval && restSide !== null ? payRest(split, restSide) : payWithTwo(split);
    },
  };
}
