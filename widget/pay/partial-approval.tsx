import { type ReactNode, useRef, useState } from "react";
import { formatMoney } from "@/components/ui/money";
import { RadioCard, RadioCards } from "@/components/ui/radio-cards";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { useText } from "../messages/text";
import { methodName } from "../methods/describe";
import { useCheckout } from "../session/checkout-context";
import { canEnter, payableCards } from "../session/payment-options";
import { Form, MainButton } from "../shell/form";
import { Row } from "../shell/row";
import { Screen } from "../shell/screen";
import { CardChoice, type CardChoiceHandle } from "./card-choice";
import { DeclineAlert } from "./decline-alert";
import { PayButton } from "./pay-button";
import { NEW_CARD } from "./split-plans";

type Answer = "card" | "accept" | "cancel";

/** The issuer approved less than the bill. The hold stays while the shopper adds a card, accepts the amount or cancels. */
export function PartialApproval({ approval }: { approval: NonNullable<CheckoutView["partialApproval"]> }): ReactNode {
  const t = useText();
  const { view, api, run, busy } = useCheckout();
  const first = view.payment?.paymentAllocations?.[0]?.paymentMethod;
  const cards = payableCards(view).filter(({ id }) => id !== first?.id);
  const offersCard = approval.canAddCard && (cards.length > 0 || canEnter(view, "CARD"));
  const [answer, setAnswer] = useState<Answer>(offersCard ? "card" : "accept");
  const [card, setCard] = useState(cards[0]?.id ?? NEW_CARD);
  const choice = useRef<CardChoiceHandle>(null);
  const [amount, rest] = [formatMoney(approval.approvedAmount), formatMoney(approval.remainingAmount)];

  const submit = (): Promise<unknown> =>
    run(async () => {
      if (answer === "accept") return api.acceptPartial.mutate();
      if (answer === "cancel") return api.cancel.mutate();
      const method = await choice.current?.collect();
      return method ? api.payRest.mutate({ method, attemptsSeen: view.attemptsSeen }) : null;
    });
  const radio = (value: Answer): { name: string; checked: boolean; onChange(): void } => ({
    name: "answer",
    checked: answer === value,
    onChange: () => setAnswer(busy ? answer : value),
  });
  const declined = approval.declinedCard;
  const failure = declined && (
    <DeclineAlert key={declined.id} failed={[declined]} consequence={t("partialStillHeld", { amount })} />
  );

  return (
    <Screen title={t("partialHeading")} failure={failure}>
      <dl className="space-y-2 rounded-card bg-canvas p-4">
        <Row label={t("partialApproved", { method: first ? methodName(t, first) : t("card") })}>{amount}</Row>
        <Row label={t("partialLeft")} look="strong">
          {rest}
        </Row>
      </dl>
      {approval.remainingAmount < view.minimumCharge && (
        <p className="text-muted">{t("partialTooSmall", { amount: rest })}</p>
      )}
      <Form onSubmit={submit}>
        <RadioCards legend={t("partialChoice")}>
          {offersCard && (
            <RadioCard {...radio("card")} label={t("partialAnotherCard", { amount: rest })}>
              {answer === "card" && (
                <CardChoice
                  ref={choice}
                  label={t("partialCardForRest")}
                  cards={cards}
                  value={card}
                  onChange={setCard}
                />
              )}
            </RadioCard>
          )}
          <RadioCard
            {...radio("accept")}
            label={t("partialAccept", { amount })}
            description={t("partialAcceptText", { merchant: view.merchant.name, rest })}
          />
          <RadioCard {...radio("cancel")} label={t("cancelPayment")} description={t("partialCancelText", { amount })} />
        </RadioCards>
        {answer === "cancel" ? (
          <MainButton variant="danger">{t("partialCancelConfirm", { amount })}</MainButton>
        ) : (
          <PayButton amount={answer === "card" ? approval.remainingAmount : approval.approvedAmount} />
        )}
      </Form>
    </Screen>
  );
}
