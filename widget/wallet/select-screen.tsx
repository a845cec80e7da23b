import { type ReactNode, useState } from "react";
import { RadioCards } from "@/components/ui/radio-cards";
import { useText } from "../messages/text";
import { MethodRadios } from "../methods/method-summary";
import { useCheckout } from "../session/checkout-context";
import { isUsable, listedMethods, preselected } from "../session/payment-options";
import { Form, MainButton } from "../shell/form";
import type { ModeScreenProps } from "../shell/mode-screen-props";
import { Screen } from "../shell/screen";
import { AddButton, EmptyWallet, OtherModes } from "./parts";

export function SelectScreen({ onBack, onAdd, otherModes }: ModeScreenProps): ReactNode {
  const t = useText();
  const { view, api, run } = useCheckout();
  const methods = listedMethods(view);
  const [id, setId] = useState<string>();
  const chosen = methods.find((method) => method.id === id && isUsable(method)) ?? preselected(view, methods);

  async function submit(): Promise<void> {
    const next = chosen && (await run(() => api.selectMethod.mutate({ id: chosen.id })));
    // A session with a bill stays open after the choice, so the shopper goes back to pay.
    if (next?.status === "CREATED") onBack?.();
  }

  return (
    <Screen title={t("selectHeading")} onBack={onBack}>
      <Form onSubmit={submit}>
        {methods.length === 0 ? (
          <EmptyWallet />
        ) : (
          <RadioCards legend={t("paymentMethod")} hideLegend>
            <MethodRadios methods={methods} chosenId={chosen?.id} onChoose={setId} />
          </RadioCards>
        )}
        <div className="flex flex-col gap-3">
          {chosen && <MainButton>{t("selectConfirm")}</MainButton>}
          <AddButton main={!chosen} onClick={onAdd} />
        </div>
      </Form>
      <OtherModes>{otherModes}</OtherModes>
    </Screen>
  );
}
