import type { ReactNode } from "react";
import { formatMoney } from "@/components/ui/money";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { useText } from "../messages/text";
import { methodName } from "../methods/describe";
import { useCheckout } from "../session/checkout-context";
import { Row } from "../shell/row";
import { DeclineAlert } from "./decline-alert";

export type Approval = NonNullable<CheckoutView["partialApproval"]>;

/** What a partial approval holds, and what is left. */
export function ApprovalFigures({ approval }: { approval: Approval }): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const { approvedAmount, remainingAmount, secondCardAmount, canAddCard } = approval;
  const first = view.payment?.paymentAllocations?.[0]?.paymentMethod;
  const rest = formatMoney(remainingAmount);
  const raised = {
    rest: formatMoney(secondCardAmount),
    amount: formatMoney(approvedAmount + remainingAmount - secondCardAmount),
  };
  return (
    <>
      <dl className="space-y-2 rounded-card bg-canvas p-4">
        <Row label={t("partialApproved", { method: first ? methodName(t, first) : t("card") })}>
          {formatMoney(approvedAmount)}
        </Row>
        <Row label={t("partialLeft")} look="strong">
          {rest}
        </Row>
      </dl>
      {remainingAmount < view.minimumCharge && (
        <p className="text-muted">{canAddCard ? t("partialRaised", raised) : t("partialTooSmall", { amount: rest })}</p>
      )}
    </>
  );
}

/** The second card that was declined, if the last one was. */
export function TopUpFailure({ approval: { declinedCard, approvedAmount } }: { approval: Approval }): ReactNode {
  const t = useText();
  const consequence = t("partialStillHeld", { amount: formatMoney(approvedAmount) });
  return declinedCard && <DeclineAlert key={declinedCard.id} failed={[declinedCard]} consequence={consequence} />;
}
