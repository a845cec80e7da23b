import type { ReactNode } from "react";
import type { AllocationView } from "@/server/core/payments/view";
import { useText } from "../messages/text";
import { methodName } from "../methods/describe";
import { useCheckout } from "../session/checkout-context";
import { eligibleAmount } from "../session/payment-options";
import { metSetupFault } from "../session/setup-fault";
import { FocusedAlert } from "../shell/screen";
import { lackedFunds, misplacedSide, possibleHealthcareCard, reasonOf } from "./declines";
import { spokenMoney } from "./healthcare-offer";
import { healthcareShare, offersSplit } from "./split-plans";

interface Props {
  failed: AllocationView[];
  consequence: string;
  /** What to try next. */
  advice?: string | false;
}

/** Which method failed and why, what that means for the money, and how many tries remain. */
export function DeclineAlert({ failed, consequence, advice }: Props): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const { triesLeft } = view;
  const only = failed.length === 1 ? failed[0] : undefined;
  // An HSA/FSA card with plenty on it is declined for funds too, when it is asked for more than is eligible.
  const isFundsInDoubt = lackedFunds(view) && possibleHealthcareCard(view) !== null;
  return (
    <FocusedAlert
      tone="danger"
      title={only ? t("methodFailed", { method: methodName(t, only.paymentMethod) }) : t("paymentFailed")}
    >
      {failed.map((allocation) => (
        <p key={allocation.id}>
          {!only && `${methodName(t, allocation.paymentMethod)}: `}
          {t(isFundsInDoubt ? "notInFull" : reasonOf(allocation))}
        </p>
      ))}
      <p>
        {consequence} {triesLeft === 1 ? t("oneTryLeft") : t("triesLeft", { count: triesLeft })}
      </p>
      {advice && <p className="pt-1 font-semibold">{advice}</p>}
    </FocusedAlert>
  );
}

/** The last attempt, if it failed. */
export function LastAttemptFailure(): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const { payment, bill } = view;
  if (!bill || payment?.status !== "FAILED") return null;
  const allocations = payment.paymentAllocations ?? [];
  const other = allocations.find(({ error }) => !error);
  const consequence = other
    ? t(other.remediation?.type === "REFUND" ? "otherRefunded" : "otherNotCharged", {
        method: methodName(t, other.paymentMethod),
      })
    : t("notCharged");
  if (metSetupFault(view)) {
    return (
      <FocusedAlert key={payment.attempt} tone="danger" title={t("paymentFailed")}>
        <p>{t("decline_merchantSetup")}</p>
        <p>{consequence}</p>
      </FocusedAlert>
    );
  }
  const isCard = allocations[0]?.paymentMethod.type === "CARD";
  const advice =
    possibleHealthcareCard(view) || misplacedSide(view) !== null
      ? t("ifHealthcareCard", { amount: spokenMoney(healthcareShare(view, bill) ?? eligibleAmount(bill)) })
      : isCard && lackedFunds(view) && offersSplit(view, bill) && t(other ? "trySmallerShare" : "trySplit");
  return (
    <DeclineAlert
      key={payment.attempt}
      failed={allocations.filter(({ error }) => error)}
      consequence={consequence}
      advice={advice}
    />
  );
}
