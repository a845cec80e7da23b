import { type ReactNode, useState } from "react";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { Confirm } from "../shell/confirm";
import { TextButton } from "../shell/form";

export function CancelPayment(): ReactNode {
  const t = useText();
  const { view, api, run } = useCheckout();
  const [asking, setAsking] = useState(false);
  const billUrl = view.isFromBillPage ? view.returnUrl : null;
  // The bill's page opens another checkout at any time, so with no card on hold there is nothing to warn of.
  if (billUrl && view.step === "CHOOSE") {
    const goBack = (): void => void run(() => api.cancel.mutate()).then((ended) => ended && location.replace(billUrl));
    return <TextButton onClick={goBack}>{t("backToBill")}</TextButton>;
  }
  return (
    <>
      <TextButton onClick={() => setAsking(true)}>{t("cancelPayment")}</TextButton>
      {asking && (
        <Confirm
          title={t("cancelHeading")}
          keep={t("cancelKeep")}
          confirm={t("cancelConfirm")}
          onConfirm={() => run(() => api.cancel.mutate())}
          onClose={() => setAsking(false)}
        >
          {billUrl ? t("cancelTextOfBill") : t("cancelText", { merchant: view.merchant.name })}
        </Confirm>
      )}
    </>
  );
}
