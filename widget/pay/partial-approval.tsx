import { type ReactNode, useState } from "react";
import { formatMoney } from "@/components/ui/money";
import { RadioCard, RadioCards } from "@/components/ui/radio-cards";
import { NewMethod } from "../entry/new-method";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { canEnter, payableCards } from "../session/payment-options";
import { Form, MainButton } from "../shell/form";
import { Screen } from "../shell/screen";
import { type Approval, ApprovalFigures, TopUpFailure } from "./approval-figures";
import { CardSelect } from "./card-select";
import { PayButton } from "./pay-button";
import { NEW_CARD, ordinaryCard } from "./split-plans";
import { useCardFields } from "./use-card-fields";

type Answer = "card" | "accept" | "cancel";

/** The issuer approved less than the bill. The hold stays while the shopper adds a card, accepts the amount or cancels. */
export function PartialApproval({ approval }: { approval: Approval }): ReactNode {
  const t = useText();
  const { view, api, run, busy } = useCheckout();
  const firstId = view.payment?.paymentAllocations?.[0]?.paymentMethod.id ?? NEW_CARD;
  const cards = payableCards(view).filter(({ id }) => id !== firstId);
  const allowsNew = canEnter(view, "CARD");
  const offersCard = approval.canAddCard && (cards.length > 0 || allowsNew);
  const [answer, setAnswer] = useState<Answer>(offersCard ? "card" : approval.canAccept ? "accept" : "cancel");
  const [card, setCard] = useState(() => ordinaryCard(view, firstId));
  const saved = cards.find(({ id }) => id === card);
  const fields = useCardFields();
  const amount = formatMoney(approval.approvedAmount);

  const submit = (): Promise<unknown> =>
    run(async () => {
      if (answer === "accept") return api.acceptPartial.mutate();
      if (answer === "cancel") return api.cancel.mutate();
      const method = await fields.collect(saved);
      return method && api.payRest.mutate({ method, attemptsSeen: view.attemptsSeen });
    });
  const radio = (value: Answer): { name: string; checked: boolean; onChange(): void } => ({
    name: "answer",
    checked: answer === value,
    onChange: () => setAnswer(busy ? answer : value),
  });

  return (
    <Screen title={t("partialHeading")} intro={t("partialIntro")} failure={<TopUpFailure approval={approval} />}>
      <ApprovalFigures approval={approval} />
      <Form onSubmit={submit}>
        <RadioCards legend={t("partialChoice")}>
          {offersCard && (
            <RadioCard
              {...radio("card")}
              label={t("partialAnotherCard", { amount: formatMoney(approval.secondCardAmount) })}
            >
              {answer === "card" && (
                <div className="flex flex-col gap-4">
                  <CardSelect label={t("partialCardForRest")} cards={cards} value={card} onChange={setCard} />
                  {!saved && allowsNew && <NewMethod ref={fields.ref} type="CARD" purpose="SPLIT" />}
                </div>
              )}
            </RadioCard>
          )}
          {approval.canAccept && (
            <RadioCard
              {...radio("accept")}
              label={t("partialAccept", { amount })}
              description={t("partialAcceptText", {
                merchant: view.merchant.name,
                rest: formatMoney(approval.remainingAmount),
              })}
            />
          )}
          <RadioCard {...radio("cancel")} label={t("cancelPayment")} description={t("partialCancelText", { amount })} />
        </RadioCards>
        {answer === "cancel" ? (
          <MainButton variant="danger">{t("partialCancelConfirm", { amount })}</MainButton>
        ) : (
          <PayButton amount={answer === "card" ? approval.secondCardAmount : approval.approvedAmount} />
        )}
      </Form>
    </Screen>
  );
}
