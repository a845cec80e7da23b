import type { ReactNode } from "react";
import { brandName } from "@/components/ui/card-brands";
import { Select } from "@/components/ui/select";
import type { MethodView } from "@/server/core/wallet/view";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { canEnter } from "../session/payment-options";
import { isHealthcareCard, NEW_CARD } from "./split-plans";

interface Props {
  label: string;
  cards: MethodView[];
  /** A card's id. Anything else is a new card. */
  value: string;
  onChange: (value: string) => void;
  error?: string | null;
}

/** One of the saved cards, or a new one. With none saved it shows nothing. */
export function CardSelect({ label, cards, value, onChange, error }: Props): ReactNode {
  const t = useText();
  const allowsNew = canEnter(useCheckout().view, "CARD");
  const saved = cards.find(({ id }) => id === value);
  // Short, because a narrow select cuts its text, and the last four digits must survive that.
  const describe = (card: MethodView): string =>
    [`${brandName(card.cardBrand, t("card"))} ${card.last4}`, card.nickname ?? (isHealthcareCard(card) && t("hsaFsa"))]
      .filter(Boolean)
      .join(" · ");
  if (cards.length === 0) return null;
  return (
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
  );
}
