import { type ReactNode, useRef, useState } from "react";
import { AmountField } from "@/components/ui/amount-field";
import { amountText, formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import type { Translate } from "../messages/translate";
import { methodName } from "../methods/describe";
import { useCheckout } from "../session/checkout-context";
import { type Bill, payableCards } from "../session/payment-options";
import { Form } from "../shell/form";
import { Row } from "../shell/row";
import { Screen } from "../shell/screen";
import { CardChoice, type CardChoiceHandle } from "./card-choice";
import { LastAttemptFailure } from "./decline-alert";
import { HealthcareOffer } from "./healthcare-offer";
import { PayButton } from "./pay-button";
import type { AllocationError } from "./allocations";
import type { SplitPlan } from "./split-plans";
import { type Split, useSplit } from "./use-split";

const SIDES = [
  { side: 0, card: "firstCard", amount: "firstCardAmount" },
  { side: 1, card: "secondCard", amount: "secondCardAmount" },
] as const;

function amountErrorMessage(t: Translate, error: AllocationError, total: number, minimum: number): string {
  if (error === "belowMinimum") return t("allocationTooSmall", { minimum: formatMoney(minimum) });
  if (error === "leavesTooLittle") return t("allocationTooLarge", { maximum: formatMoney(total - minimum) });
  return t(`amount_${error}`);
}

/** What each card will be charged, in our own figures, right above the button. */
function Charges({ split: { allocations, saved } }: { split: Split }): ReactNode {
  const t = useText();
  return (
    <div className="rounded-card bg-canvas p-4">
      <dl className="space-y-1.5">
        {SIDES.map(({ side, card }) => (
          <Row key={side} label={saved[side] ? methodName(t, saved[side]) : t(card)}>
            {allocations.ok ? formatMoney(allocations.cents[side]) : "–"}
          </Row>
        ))}
      </dl>
      <p className="mt-3 border-t border-line pt-3 text-sm text-muted">{t("splitPromise")}</p>
    </div>
  );
}

export function SplitScreen({
  bill,
  firstPlan,
  onBack,
}: {
  bill: Bill;
  firstPlan: SplitPlan;
  onBack: () => void;
}): ReactNode {
  const t = useText();
  const { view, api, run } = useCheckout();
  const split = useSplit(bill, firstPlan);
  const { plan, allocations, saved, healthcare } = split;
  const choices = [useRef<CardChoiceHandle>(null), useRef<CardChoiceHandle>(null)] as const;
  const panels = [useRef<HTMLFieldSetElement>(null), useRef<HTMLFieldSetElement>(null)] as const;
  // Half-typed text such as "1," is no mistake yet.
  const [typing, setTyping] = useState(false);
  const sameCard = saved[0] !== undefined && saved[0] === saved[1];
  const error =
    !allocations.ok && (!typing || allocations.error === "leavesTooLittle")
      ? amountErrorMessage(t, allocations.error, bill.amount, view.minimumCharge)
      : null;

  async function submit(): Promise<unknown> {
    setTyping(false);
    if (!allocations.ok)
      return panels[plan.typed.side].current?.querySelector<HTMLElement>("[inputmode=decimal]")?.focus();
    if (sameCard) return panels[1].current?.querySelector("select")?.focus();
    return run(async () => {
      const first = await choices[0].current?.collect();
      const second = first && (await choices[1].current?.collect());
      if (!first || !second) return null;
      const [one, other] = allocations.cents;
      return api.pay.mutate({
        shares: [
          { amount: one, method: first },
          { amount: other, method: second },
        ],
        attemptsSeen: view.attemptsSeen,
      });
    });
  }

  return (
    <Screen
      title={t("split")}
      intro={t("splitIntro")}
      onBack={onBack}
      backLabel={t("splitBack")}
      failure={<LastAttemptFailure />}
    >
      {healthcare && <HealthcareOffer bill={bill} applied={healthcare.applied} onClick={healthcare.apply} />}
      <Form onSubmit={submit}>
        {SIDES.map(({ side, card, amount }) => (
          <fieldset
            key={side}
            ref={panels[side]}
            className="min-w-0 rounded-card border border-line p-4 shadow-control"
          >
            <legend className="float-left mb-3 w-full font-semibold">{t(card)}</legend>
            <div className="clear-both flex flex-col gap-4">
              <CardChoice
                ref={choices[side]}
                label={t(card)}
                cards={payableCards(view)}
                value={plan.cards[side]}
                onChange={(value) => split.choose(side, value)}
                onHealthcare={(flagged) => split.flagHealthcare(side, flagged)}
                error={side === 1 && sameCard ? t("sameCardTwice") : null}
              />
              <AmountField
                label={t(amount)}
                size="lg"
                value={
                  side === plan.typed.side ? plan.typed.text : allocations.ok ? amountText(allocations.cents[side]) : ""
                }
                error={side === plan.typed.side ? error : null}
                onBlur={() => setTyping(false)}
                onChange={(event) => {
                  setTyping(true);
                  split.type(side, event.target.value);
                }}
              />
            </div>
          </fieldset>
        ))}
        <Charges split={split} />
        <PayButton amount={bill.amount} />
      </Form>
    </Screen>
  );
}
