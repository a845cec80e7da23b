import type { ReactNode } from "react";
import { BrandMark } from "@/components/ui/brand-mark";
import { RadioCard } from "@/components/ui/radio-cards";
import { useText } from "../messages/text";
import type { MethodType } from "../session/payment-options";

interface Props {
  types: MethodType[];
  chosen: string | undefined;
  onChoose: (type: MethodType) => void;
  /** Saved methods are listed above, so these are called new. */
  besideSaved?: boolean;
  /** Shows only the fields, without a choice. */
  bare?: boolean;
  /** The fields of the chosen type. */
  children: ReactNode;
}

/** "Card" and "Bank account" as choices of the radio group "method". */
export function NewMethodRadios({ types, chosen, onChoose, besideSaved, bare, children }: Props): ReactNode {
  const t = useText();
  const labels = {
    CARD: t(besideSaved ? "newCard" : "card"),
    BANK_ACCOUNT: t(besideSaved ? "newBankAccount" : "bankAccount"),
  };
  return types
    .filter((type) => !bare || type === chosen)
    .map((type) => (
      <RadioCard
        key={type}
        bare={bare}
        name="method"
        checked={type === chosen}
        onChange={() => onChoose(type)}
        icon={<BrandMark brand={type === "CARD" ? null : "bank"} />}
        label={labels[type]}
        description={t(type === "CARD" ? "cardDescription" : "bankDescription")}
      >
        {type === chosen && children}
      </RadioCard>
    ));
}
