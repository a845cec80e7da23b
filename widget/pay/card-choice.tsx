import { type ReactNode, type Ref, useImperativeHandle, useRef } from "react";
import { brandName } from "@/components/ui/card-brands";
import { Select } from "@/components/ui/select";
import type { MethodChoice } from "@/server/trpc/checkout/inputs";
import type { MethodView } from "@/server/core/wallet/view";
import { NewMethod, type NewMethodHandle } from "../entry/new-method";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { canEnter } from "../session/payment-options";
import { isHealthcareCard, NEW_CARD } from "./split-plans";

export interface CardChoiceHandle {
  collect(): Promise<MethodChoice | null>;
}

interface Props {
  ref: Ref<CardChoiceHandle>;
  label: string;
  cards: MethodView[];
  /** A card's id. Anything else is a new card. */
  value: string;
  onChange: (value: string) => void;
  onHealthcare?: (flagged: boolean) => void;
  error?: string | null;
}

/** One of the saved cards, or the fields for a new one. */
export function CardChoice({ ref, label, cards, value, onChange, onHealthcare, error }: Props): ReactNode {
  const t = useText();
  const { view, setProblem } = useCheckout();
  const fields = useRef<NewMethodHandle>(null);
  const saved = cards.find(({ id }) => id === value);
  const allowsNew = canEnter(view, "CARD");
  useImperativeHandle(ref, () => ({
    async collect() {
      if (saved) return { paymentMethodId: saved.id };
      if (!allowsNew) setProblem("chooseCard");
      const paymentMethod = await fields.current?.collect();
      return paymentMethod ? { paymentMethod } : null;
    },
  }));
  // Short, because a narrow select cuts its text, and the last four digits must survive that.
  const describe = (card: MethodView): string =>
    [`${brandName(card.cardBrand, t("card"))} ${card.last4}`, card.nickname ?? (isHealthcareCard(card) && t("hsaFsa"))]
      .filter(Boolean)
      .join(" · ");
  return (
    <div className="flex flex-col gap-4">
      {cards.length > 0 && (
        <Select
          label={label}
          hideLabel
          size="lg"
          value={saved?.id ?? NEW_CARD}
          error={error}
          onChange={(event) => onChange(event.target.value)}
        >
          {cards.map((card) => (
            <option key={card.id} value={card.id}>
              {describe(card)}
            </option>
          ))}
          {(allowsNew || !saved) && <option value={NEW_CARD}>{t(allowsNew ? "newCard" : "chooseCard")}</option>}
        </Select>
      )}
      {!saved && allowsNew && <NewMethod ref={fields} type="CARD" purpose="SPLIT" onHealthcare={onHealthcare} />}
    </div>
  );
}
