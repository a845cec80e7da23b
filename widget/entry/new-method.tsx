import { type ReactNode, type Ref, use, useEffect, useEffectEvent, useImperativeHandle, useRef, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { capturesAtOnce } from "@/server/core/payments/model";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { eligibleAmount, type MethodType, needsLinkToSave } from "../session/payment-options";
import { ProcessorFields } from "./processor-fields";
import { CardSourceContext, type TokenSource, type TokenSourceProps } from "./token-source";
import { useMedication } from "./use-medication";

export interface NewMethodHandle {
  /** Null when a field is invalid. The field then shows its error. */
  collect(): Promise<InlineMethod | null>;
}

interface NewMethodProps {
  ref: Ref<NewMethodHandle>;
  type: MethodType;
  /** SPLIT pays a part of the bill, beside another card. */
  purpose: "PAY" | "SPLIT" | "SAVE";
  /** Given where the screen has said whether this is the HSA/FSA card, so that there is no box to tick. */
  isHealthcare?: boolean;
  /** Told whether the HSA/FSA box is ticked, and that it isn't once the fields are gone. */
  onHealthcare?: (flagged: boolean) => void;
}

const CardFields = (props: TokenSourceProps): ReactNode => <ProcessorFields {...props} type="CARD" />;
const BankFields = (props: TokenSourceProps): ReactNode => <ProcessorFields {...props} type="BANK_ACCOUNT" />;

/** The fields for a new card or account, with its checkboxes: save, HSA/FSA and manufacturer card. */
export function NewMethod({ ref, type, purpose, isHealthcare, onHealthcare }: NewMethodProps): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const sources = { CARD: use(CardSourceContext) ?? CardFields, BANK_ACCOUNT: BankFields };
  const source = useRef<TokenSource>(null);
  const [flags, setFlags] = useState({ save: false, healthcare: false, manufacturer: false });

  const isCard = type === "CARD";
  const maySave = purpose !== "SAVE" && view.canSave;
  const asksToSave = maySave && !needsLinkToSave(view, type);
  const willSave = purpose === "SAVE" || flags.save;
  const asksHealthcare =
    isCard && isHealthcare === undefined && (willSave || (view.bill !== null && eligibleAmount(view.bill) > 0));
  const asksManufacturer = isCard && !isHealthcare && view.agent !== null && view.merchant.manufacturerCards;
  const medication = useMedication(asksManufacturer && flags.manufacturer);
  const isTicked = asksHealthcare && flags.healthcare;
  const terms = {
    authorizeCard: view.bill?.authorizeCard ?? false,
    shopperPresent: view.agent === null,
    partialPosition: view.asksPartialApproval ? 0 : null,
  };
  const charge = !isCard || capturesAtOnce(terms, purpose === "SPLIT" ? 2 : 1) ? "AT_ONCE" : "HOLD";
  const Source = sources[type];

  const report = useEffectEvent((ticked: boolean) => onHealthcare?.(ticked));
  useEffect(() => {
    report(isTicked);
    return () => report(false);
  }, [isTicked]);

  useImperativeHandle(ref, () => ({
    async collect() {
      const category = medication.collect();
      const taken = category && (await source.current?.collect());
      if (!taken) return null;

      // An unticked box is left out rather than sent as false, so saving a card again doesn't clear its flags.
      const paymentMethodDetails = {
        healthcareCard: (isHealthcare ?? isTicked) || undefined,
        manufacturerCard: flags.manufacturer || undefined,
        ...category,
      };
      return { type, vendorPaymentMethodId: taken.token, savePaymentMethod: flags.save, paymentMethodDetails };
    },
  }));

  const box = (name: keyof typeof flags, label: string): ReactNode => (
    <Checkbox
      label={label}
      checked={flags[name]}
      onChange={({ target: { checked } }) => setFlags({ ...flags, [name]: checked })}
    />
  );
  return (
    <div className="flex flex-col gap-4">
      <Source ref={source} charge={purpose === "SAVE" ? null : charge} willSave={willSave} />
      <div className="flex flex-col gap-2 empty:hidden">
        {asksToSave && box("save", t(isCard ? "saveCard" : "saveBankAccount"))}
        {maySave && !asksToSave && <p className="text-sm text-muted">{t("phoneCannotSave")}</p>}
        {asksHealthcare && box("healthcare", t("isHealthcareCard"))}
        {asksManufacturer && box("manufacturer", t("isManufacturerCard"))}
        {medication.field}
      </div>
    </div>
  );
}
