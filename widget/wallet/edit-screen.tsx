import { type ComponentProps, type ReactNode, useRef, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { TextField } from "@/components/ui/field";
import type { MethodView } from "@/server/core/wallet/view";
import { useMedication } from "../entry/use-medication";
import { useText } from "../messages/text";
import { methodName } from "../methods/describe";
import { MethodSummary } from "../methods/method-summary";
import { useCheckout } from "../session/checkout-context";
import { Form, MainButton } from "../shell/form";
import { Screen } from "../shell/screen";
import { changedFields, editOf, errorsOf, type EditFields, editFieldsOf } from "./edits";

type Errors = Partial<Record<keyof EditFields, string | null>>;

export function EditScreen({ method, onDone }: { method: MethodView; onDone: () => void }): ReactNode {
  const t = useText();
  const { view, api, run, setNotice } = useCheckout();
  const [before] = useState(() => editFieldsOf(method));
  const [typed, setTyped] = useState(before);
  const [errors, setErrors] = useState<Errors>({});
  const [flags, setFlags] = useState<{ healthcareCard?: boolean; manufacturerCard?: boolean }>({});
  const fields = useRef<HTMLDivElement>(null);
  const isCard = method.type === "CARD";
  const asksManufacturer = isCard && view.agent !== null && view.merchant.manufacturerCards;
  const wasMarked = method.paymentMethodDetails.manufacturerCard;
  const medication = useMedication(asksManufacturer && (flags.manufacturerCard ?? wasMarked), !wasMarked);

  async function submit(): Promise<void> {
    const changed = changedFields(before, typed);
    const found = errorsOf(t, changed, new Date());
    setErrors(found);
    const [firstBad] = Object.entries(found).find(([, error]) => error) ?? [];
    if (firstBad) return fields.current?.querySelector<HTMLElement>(`[name=${firstBad}]`)?.focus();
    const category = medication.collect();
    if (!category) return;
    const changes = editOf(changed, { ...flags, ...category });
    if (!(await run(() => api.editMethod.mutate({ id: method.id, changes })))) return;
    setNotice(t("noticeUpdated", { method: methodName(t, method) }));
    onDone();
  }

  const field = (name: keyof EditFields, props: ComponentProps<typeof TextField>): ReactNode => (
    <TextField
      {...props}
      name={name}
      size="lg"
      value={typed[name]}
      error={errors[name]}
      onChange={(event) => {
        setTyped({ ...typed, [name]: event.target.value });
        setErrors({ ...errors, [name]: null });
      }}
    />
  );
  const box = (name: keyof typeof flags, label: string): ReactNode => (
    <Checkbox
      label={label}
      checked={flags[name] ?? method.paymentMethodDetails[name]}
      onChange={(event) => setFlags({ ...flags, [name]: event.target.checked })}
    />
  );
  return (
    <Screen title={t("editHeading")} onBack={onDone}>
      <div className="rounded-card bg-canvas p-3.5">
        <MethodSummary method={method} />
      </div>
      <Form onSubmit={submit}>
        <div ref={fields} className="flex flex-col gap-4">
          {field("nickname", { label: t("nickname"), autoComplete: "off" })}
          {field("name", { label: t(isCard ? "nameOnCard" : "debitPayer"), autoComplete: isCard ? "cc-name" : "name" })}
          {isCard && (
            <div className="grid grid-cols-2 gap-3">
              {field("expiry", {
                label: t("expiry"),
                hint: t("expiryHint"),
                inputMode: "numeric",
                autoComplete: "cc-exp",
              })}
              {field("zip", {
                label: t("zip"),
                inputMode: /[a-z]/i.test(before.zip) ? "text" : "numeric",
                autoComplete: "postal-code",
              })}
            </div>
          )}
          {isCard && box("healthcareCard", t("isHealthcareCard"))}
          {asksManufacturer && box("manufacturerCard", t("isManufacturerCard"))}
          {medication.field}
        </div>
        <MainButton>{t("saveChanges")}</MainButton>
      </Form>
    </Screen>
  );
}
