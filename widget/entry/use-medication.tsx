import { type ReactNode, useRef, useState } from "react";
import { Select } from "@/components/ui/select";
import type { CardCategories } from "@/server/core/wallet/medications";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";

interface MedicationChoice {
  field: ReactNode;
  /** Null when a choice is needed and has not been made. The field then shows its error. */
  collect(): { cardCategories?: CardCategories } | null;
}

/** The agent's choice of the one medication that a manufacturer card is for, if the session lists any. */
export function useMedication(isShown: boolean, isRequired = true): MedicationChoice {
  const t = useText();
  const offered = useCheckout().view.agentTools?.medications ?? [];
  const [value, setValue] = useState(isRequired && offered.length === 1 ? (offered[0]?.value ?? "") : "");
  const [wasRefused, setWasRefused] = useState(false);
  const select = useRef<HTMLSelectElement>(null);
  const chosen = offered.find((each) => each.value === value);
  if (!isShown || offered.length === 0) return { field: null, collect: () => ({}) };
  return {
    field: (
      <Select
        ref={select}
        label={t("medication")}
        size="lg"
        value={value}
        error={wasRefused && !chosen ? t("medicationMissing") : null}
        onChange={(event) => setValue(event.target.value)}
      >
        <option value="">{t(isRequired ? "medicationChoose" : "medicationUnchanged")}</option>
        {offered.map((each) => (
          <option key={each.value} value={each.value}>
            {each.label}
          </option>
        ))}
      </Select>
    ),
    collect() {
      if (chosen) return { cardCategories: [{ type: "MANUFACTURER_CARD", medications: [chosen] }] };
      if (!isRequired) return {};
      setWasRefused(true);
      select.current?.focus();
      return null;
    },
  };
}
