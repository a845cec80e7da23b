import { type ReactNode, type Ref, use, useImperativeHandle, useRef, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { eligibleAmount, type MethodType } from "../session/offers";
import { ProcessorFields } from "./processor-fields";
import { CardSourceContext, type TokenSource, type TokenSourceProps } from "./token-source";

export interface NewMethodHandle {
  /** Null when a field needs correcting, which it has then said. */
  take(): Promise<InlineMethod | null>;
}

interface NewMethodProps {
  ref: Ref<NewMethodHandle>;
  type: MethodType;
  /** SHARE pays a part of the bill, beside another card. */
  purpose: "PAY" | "SHARE" | "SAVE";
  /** Hears whether the card is marked HSA/FSA. */
  onHealthcare?: (marked: boolean) => void;
}

const CardFields = (props: TokenSourceProps): ReactNode => <ProcessorFields {...props} type="CARD" />;
const BankFields = (props: TokenSourceProps): ReactNode => <ProcessorFields {...props} type="BANK_ACCOUNT" />;

/** The fields for a new card or account, with the marks that can go with it. */
export function NewMethod({ ref, type, purpose, onHealthcare }: NewMethodProps): ReactNode {
  const t = useText();
  const { view, tokensToSave } = useCheckout();
  const sources = { CARD: use(CardSourceContext) ?? CardFields, BANK_ACCOUNT: BankFields };
  const source = useRef<TokenSource>(null);
  const [marks, setMarks] = useState({ save: false, healthcare: false, manufacturer: false });

  const isCard = type === "CARD";
  const asksToSave = purpose !== "SAVE" && view.canSave;
  const isKept = purpose === "SAVE" || marks.save;
  const asksHealthcare = isCard && (isKept || (view.bill !== null && eligibleAmount(view.bill) > 0));
  const asksManufacturer = isCard && view.agent !== null && view.merchant.manufacturerCards;
  // Of cards, only an agent's single one is charged without a hold, as it can meet no challenge.
  const isHeld = isCard && (view.agent === null || purpose === "SHARE" || view.bill?.authorizeCard);
  const charge = isHeld ? "HOLD" : "AT_ONCE";
  const Source = sources[type];

  useImperativeHandle(ref, () => ({
    async take() {
      const taken = await source.current?.take();
      if (!taken) return null;
      if (marks.save) tokensToSave.add(taken.token);
      // A box left empty says nothing, so saving a card again doesn't wipe its marks.
      const paymentMethodDetails = {
        healthcareCard: (asksHealthcare && marks.healthcare) || undefined,
        manufacturerCard: marks.manufacturer || undefined,
      };
      return { type, vendorPaymentMethodId: taken.token, savePaymentMethod: marks.save, paymentMethodDetails };
    },
  }));

  const box = (name: keyof typeof marks, label: string): ReactNode => (
    <Checkbox
      label={label}
      checked={marks[name]}
      onChange={({ target: { checked } }) => {
        setMarks({ ...marks, [name]: checked });
        if (name === "healthcare") onHealthcare?.(checked);
      }}
    />
  );
  return (
    <div className="flex flex-col gap-4">
      <Source ref={source} charge={purpose === "SAVE" ? null : charge} isKept={isKept} />
      <div className="flex flex-col gap-2 empty:hidden">
        {asksToSave && box("save", t(isCard ? "saveCard" : "saveBankAccount"))}
        {asksHealthcare && box("healthcare", t("isHealthcareCard"))}
        {asksManufacturer && box("manufacturer", t("isManufacturerCard"))}
      </div>
    </div>
  );
}
