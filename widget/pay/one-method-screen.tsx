import { type ReactNode, useRef, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { TwoCardsIcon } from "@/components/ui/icons";
import { RadioCards } from "@/components/ui/radio-cards";
import type { ActionResult } from "@/server/trpc/checkout/base";
import type { Agreement, MethodChoice } from "@/server/trpc/checkout/inputs";
import { NewMethod, type NewMethodHandle } from "../entry/new-method";
import { NewMethodRadios } from "../entry/new-method-radios";
import { useDebitReview } from "../entry/use-debit-review";
import { useText } from "../messages/text";
import { MethodRadios } from "../methods/method-summary";
import { useCheckout } from "../session/checkout-context";
import {
  type Bill,
  digitalWallets,
  enterableTypes,
  isUsable,
  payableMethods,
  preselected,
} from "../session/payment-options";
import { Form, MainButton } from "../shell/form";
import { Screen } from "../shell/screen";
import { CancelPayment } from "./cancel-payment";
import { ExpressButtons } from "./express-buttons";
import { LastAttemptFailure } from "./decline-alert";
import { HealthcareOffer } from "./healthcare-offer";
import { PayButton } from "./pay-button";
import { evenSplit, healthcareSplit, offersSplit, type SplitPlan } from "./split-plans";

interface Props {
  bill: Bill;
  onSplit: (plan: SplitPlan) => void;
  otherModes: ReactNode;
}

export function OneMethodScreen({ bill, onSplit, otherModes }: Props): ReactNode {
  const t = useText();
  const { view, api, run, busy } = useCheckout();
  const methods = payableMethods(view);
  const types = enterableTypes(view);
  /** A saved method's id, or the type of a new one. */
  const [choice, setChoice] = useState<string | undefined>(() => preselected(view, methods)?.id ?? types[0]);
  const saved = methods.find((method) => method.id === choice && isUsable(method));
  // A saved method that has gone gives way to an empty form, never to another card.
  const newType = saved ? undefined : (types.find((type) => type === choice) ?? types[0]);
  const isDebit = (saved?.type ?? newType) === "BANK_ACCOUNT";
  const fields = useRef<NewMethodHandle>(null);
  const debit = useDebitReview("PAY");

  const pay = (method: MethodChoice, agreement?: Agreement): Promise<ActionResult> =>
    api.pay.mutate({ shares: [{ amount: bill.amount, method }], attemptsSeen: view.attemptsSeen, agreement });
  const submit = (): Promise<unknown> =>
    run(async () => {
      const paymentMethod = saved ? null : await fields.current?.collect();
      const method = saved ? { paymentMethodId: saved.id } : paymentMethod && { paymentMethod };
      if (!method) return null;
      return isDebit ? debit.ask(method, (agreement) => pay(method, agreement)) : pay(method);
    });

  const choose = (next: string): void => setChoice(busy ? choice : next);
  const hasForm = types.length > 0 || methods.some(isUsable);
  const hasExpress = Object.values(digitalWallets(view)).some(Boolean);
  const canSplit = offersSplit(view, bill);
  const healthcarePlan = canSplit && healthcareSplit(view, bill, choice ? [choice] : []);
  const newFields = newType && <NewMethod key={newType} ref={fields} type={newType} purpose="PAY" />;
  return (
    <>
      {debit.review}
      <Screen title={t("payHeading")} failure={<LastAttemptFailure />} covered={Boolean(debit.review)}>
        {hasExpress && (
          <ExpressButtons amount={bill.amount} alone={!hasForm} onToken={(paymentMethod) => pay({ paymentMethod })} />
        )}
        {!hasForm && !hasExpress && <Alert tone="warning">{t("noWayToPay", { merchant: view.merchant.name })}</Alert>}
        {healthcarePlan && <HealthcareOffer bill={bill} onClick={() => onSplit(healthcarePlan)} />}
        {hasForm && (
          <Form onSubmit={submit}>
            {methods.length === 0 && types.length === 1 ? (
              newFields
            ) : (
              <RadioCards legend={t("paymentMethod")} hideLegend>
                <MethodRadios methods={methods} chosenId={saved?.id} onChoose={choose} />
                <NewMethodRadios types={types} chosen={newType} onChoose={choose} besideSaved={methods.length > 0}>
                  {newFields}
                </NewMethodRadios>
              </RadioCards>
            )}
            <div className="flex flex-col gap-3">
              {isDebit ? <MainButton>{t("continue")}</MainButton> : <PayButton amount={bill.amount} />}
              {canSplit && (
                <Button
                  variant="secondary"
                  size="lg"
                  onClick={() => !busy && onSplit(evenSplit(view, bill, saved?.id))}
                >
                  <TwoCardsIcon />
                  {t("split")}
                </Button>
              )}
            </div>
          </Form>
        )}
        <div className="-mt-2 flex flex-wrap justify-center">
          {otherModes}
          <CancelPayment />
        </div>
      </Screen>
    </>
  );
}
