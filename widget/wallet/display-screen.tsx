import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { useText } from "../messages/text";
import { MethodSummary } from "../methods/method-summary";
import { useCheckout } from "../session/checkout-context";
import { MainButton } from "../shell/form";
import type { ModeScreenProps } from "../shell/mode-screen-props";
import { Row } from "../shell/row";
import { Screen } from "../shell/screen";
import { OtherModes } from "./parts";

export function DisplayScreen({ onBack, otherModes }: ModeScreenProps): ReactNode {
  const t = useText();
  const { view, api, run } = useCheckout();
  const method = view.paymentMethod;
  const { nameOnCard, nameOnAccount, zipCode } = method?.paymentMethodDetails ?? {};
  return (
    <Screen title={t("displayHeading")} onBack={onBack}>
      {method ? (
        <div className="rounded-card border border-line p-4">
          <MethodSummary method={method} />
          <dl className="mt-4 space-y-2 border-t border-line pt-4 empty:hidden">
            {nameOnCard && <Row label={t("nameOnCard")}>{nameOnCard}</Row>}
            {nameOnAccount && <Row label={t("debitPayer")}>{nameOnAccount}</Row>}
            {zipCode && <Row label={t("zip")}>{zipCode}</Row>}
          </dl>
        </div>
      ) : (
        <Alert tone="neutral">{t("displayGone")}</Alert>
      )}
      {!onBack && <MainButton onClick={() => run(() => api.finish.mutate())}>{t("done")}</MainButton>}
      <OtherModes>{otherModes}</OtherModes>
    </Screen>
  );
}
