import { type ReactNode, useState } from "react";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { Confirm } from "../shell/confirm";
import { TextButton } from "../shell/form";

export function CancelPayment(): ReactNode {
  const t = useText();
  const { view, api, run } = useCheckout();
  const [asking, setAsking] = useState(false);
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
          {t("cancelText", { merchant: view.merchant.name })}
        </Confirm>
      )}
    </>
  );
}
