import type { ReactNode } from "react";
import type { AllocationView } from "@/server/core/payments/view";
import { declineMessage } from "../messages/decline-codes";
import { useText } from "../messages/text";
import type { Translate } from "../messages/translate";
import { methodName } from "../methods/describe";
import { useCheckout } from "../session/checkout-context";
import { FocusedAlert } from "../shell/screen";

const reasonOf = (t: Translate, { error, paymentMethod }: AllocationView): string =>
  t(declineMessage(error?.errorDetails ?? {}, paymentMethod.type));

/** Which method failed and why, what that means for the money, and how many tries remain. */
export function DeclineAlert({ failed, consequence }: { failed: AllocationView[]; consequence: string }): ReactNode {
  const t = useText();
  const { triesLeft } = useCheckout().view;
  const only = failed.length === 1 ? failed[0] : undefined;
  return (
    <FocusedAlert
      tone="danger"
      title={only ? t("methodFailed", { method: methodName(t, only.paymentMethod) }) : t("paymentFailed")}
    >
      {failed.map((allocation) => (
        <p key={allocation.id}>
          {!only && `${methodName(t, allocation.paymentMethod)}: `}
          {reasonOf(t, allocation)}
        </p>
      ))}
      <p>
        {consequence} {triesLeft === 1 ? t("oneTryLeft") : t("triesLeft", { count: triesLeft })}
      </p>
    </FocusedAlert>
  );
}

/** The last attempt, if it failed. */
export function LastAttemptFailure(): ReactNode {
  const t = useText();
  const { payment } = useCheckout().view;
  if (payment?.status !== "FAILED") return null;
  const allocations = payment.paymentAllocations ?? [];
  const other = allocations.find(({ error }) => !error);
  const consequence = other
    ? t(other.remediation?.type === "REFUND" ? "otherRefunded" : "otherNotCharged", {
        method: methodName(t, other.paymentMethod),
      })
    : t("notCharged");
  return (
    <DeclineAlert key={payment.attempt} failed={allocations.filter(({ error }) => error)} consequence={consequence} />
  );
}
