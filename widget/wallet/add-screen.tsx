import { type ReactNode, useRef, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Checkbox } from "@/components/ui/checkbox";
import { TextField } from "@/components/ui/field";
import { RadioCards } from "@/components/ui/radio-cards";
import { MAX_NICKNAME_LENGTH } from "@/server/core/wallet/limits";
import type { SetupView } from "@/server/core/wallet/view";
import { NewMethod, type NewMethodHandle } from "../entry/new-method";
import { NewMethodRadios } from "../entry/new-method-radios";
import { useDebitReview } from "../entry/use-debit-review";
import { declineMessage } from "../messages/decline-codes";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { addableTypes, enterableTypes, needsLinkToSave } from "../session/payment-options";
import { Form, MainButton } from "../shell/form";
import type { ModeScreenProps } from "../shell/mode-screen-props";
import { FocusedAlert, Screen } from "../shell/screen";
import { textError } from "../methods/text-error";

function SetupFailure({ setup }: { setup: SetupView }): ReactNode {
  const t = useText();
  return (
    <FocusedAlert tone="danger" title={t("saveFailed")}>
      {t(declineMessage(setup.error?.errorDetails ?? {}, setup.paymentMethodType))}
    </FocusedAlert>
  );
}

export function AddScreen({ onBack, failedSetup }: ModeScreenProps): ReactNode {
  const t = useText();
  const { view, api, run } = useCheckout();
  const types = addableTypes(view);
  const [type, setType] = useState(types[0]);
  const [nickname, setNickname] = useState("");
  const [isDefault, setIsDefault] = useState(false);
  const fields = useRef<NewMethodHandle>(null);
  const nicknameField = useRef<HTMLInputElement>(null);
  const debit = useDebitReview("SAVE");
  const nicknameError = textError(t, nickname, MAX_NICKNAME_LENGTH);

  async function submit(): Promise<unknown> {
    if (nicknameError) return nicknameField.current?.focus();
    return run(async () => {
      const entered = await fields.current?.collect();
      if (!entered) return null;
      const paymentMethod = { ...entered, nickname: nickname.trim() || undefined, default: isDefault || undefined };
      if (type === "CARD") return api.addMethod.mutate({ paymentMethod });
      return debit.ask({ paymentMethod }, (agreement) => api.addMethod.mutate({ paymentMethod, agreement }));
    });
  }

  const title = types.length === 1 ? (type === "CARD" ? "addCard" : "addBankAccount") : "addMethod";
  const failure = failedSetup && <SetupFailure key={failedSetup.id} setup={failedSetup} />;
  const newFields = type && <NewMethod key={type} ref={fields} type={type} purpose="SAVE" />;
  return (
    <>
      {debit.review}
      <Screen title={t(title)} onBack={onBack} failure={failure} covered={Boolean(debit.review)}>
        {!type && <Alert tone="warning">{t("noWayToAdd", { merchant: view.merchant.name })}</Alert>}
        {enterableTypes(view).some((each) => needsLinkToSave(view, each)) && (
          <p className="text-sm text-muted">{t("phoneCannotSave")}</p>
        )}
        {type && (
          <Form onSubmit={submit}>
            {types.length === 1 ? (
              newFields
            ) : (
              <RadioCards legend={t("methodType")} hideLegend>
                <NewMethodRadios types={types} chosen={type} onChoose={setType}>
                  {newFields}
                </NewMethodRadios>
              </RadioCards>
            )}
            <TextField
              ref={nicknameField}
              label={t("nickname")}
              size="lg"
              autoComplete="off"
              value={nickname}
              error={nicknameError}
              onChange={(event) => setNickname(event.target.value)}
            />
            <Checkbox
              label={t("useAsDefault")}
              checked={isDefault}
              onChange={(event) => setIsDefault(event.target.checked)}
            />
            <MainButton>{t(type === "CARD" ? "saveNewCard" : "continue")}</MainButton>
          </Form>
        )}
      </Screen>
    </>
  );
}
