import type { ReactNode } from "react";
import { BaseInput } from "@/components/ui/base-controls";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { Select } from "@/components/ui/select";
import { isPayingMode } from "@/server/checkout/sessions/modes";
import type { Choices } from "@/server/demo/choices";
import type { Display } from "@/widget/embed";
import type { Scenario } from "./scenarios";
import { CopyableNumber } from "./test-numbers";

export interface Setup extends Choices {
  display: Display | "hosted";
}

const NAMES = {
  display: { inline: "Inline", modal: "Modal", drawer: "Drawer", popup: "Pop-up", hosted: "Hosted" },
  language: { en: "English", es: "Español" },
  mode: {
    PAYMENT: "Pay once",
    PAYMENT_WITH_WALLET: "Pay with saved methods",
    PAYMENT_METHOD_ENTRY: "Add a method",
    WALLET: "Manage saved methods",
    PAYMENT_METHOD_SELECT: "Choose a method",
    PAYMENT_METHOD_DISPLAY: "Show one method",
  },
  shopper: {
    guest: "A guest",
    twoCards: "Alex, with two cards",
    healthcareCard: "María, with an HSA card",
    trickyCards: "Sam, with troublesome cards",
    bankAccount: "Wei, with a bank account",
  },
  charge: { sale: "Charge now", hold: "Hold, then capture", partial: "Hold, allow partial approval" },
} satisfies { [Key in Exclude<keyof Setup, "healthcare">]: Record<Setup[Key], string> };

interface ScenarioPickerProps {
  offered: Scenario[];
  scenario: Scenario | null;
  onPick: (scenario: Scenario) => void;
}

export function ScenarioPicker({ offered, scenario, onPick }: ScenarioPickerProps): ReactNode {
  return (
    <Card title="What would you like to try?">
      <fieldset className="flex flex-wrap gap-1.5">
        <legend className="sr-only">Scenario</legend>
        {offered.map((entry) => (
          <label
            key={entry.name}
            className="relative rounded-full border border-line px-3 py-1.5 text-sm font-medium outline-offset-2 outline-accent hover:border-accent has-checked:border-brand has-checked:bg-brand has-checked:text-on-brand has-focus-visible:outline-2"
          >
            <BaseInput
              type="radio"
              name="scenario"
              checked={entry === scenario}
              onChange={() => onPick(entry)}
              className="absolute inset-0 size-full cursor-pointer opacity-0"
            />
            {entry.name}
          </label>
        ))}
      </fieldset>
      <div aria-live="polite" className="mt-4 rounded-control bg-accent-soft p-3 text-sm">
        <p>{scenario?.steps ?? "You have chosen your own settings below."}</p>
        {scenario?.numbers && (
          <ul className="mt-1 -mb-1.5">
            {scenario.numbers.map((entry) => (
              <CopyableNumber key={entry.number} {...entry} />
            ))}
          </ul>
        )}
      </div>
    </Card>
  );
}

interface SettingsProps {
  setup: Setup;
  onChange: (change: Partial<Setup>) => void;
}

export function Settings({ setup, onChange }: SettingsProps): ReactNode {
  const paying = isPayingMode(setup.mode);
  const choice = (key: keyof typeof NAMES, label: string, className = "col-span-2"): ReactNode => (
    <Select
      label={label}
      className={className}
      value={setup[key]}
      disabled={key === "charge" && !paying}
      onChange={(event) => onChange({ [key]: event.target.value })}
    >
      {Object.entries(NAMES[key]).map(([value, name]) => (
        <option key={value} value={value} disabled={value === "guest" && !paying}>
          {name}
        </option>
      ))}
    </Select>
  );

  return (
    <Card title="Settings">
      <div className="grid grid-cols-2 gap-3">
        {choice("display", "Display", "")}
        {choice("language", "Language", "")}
        {choice("mode", "Mode")}
        {choice("shopper", "Shopper")}
        {choice("charge", "Charge")}
        <Checkbox
          label="Send the basket as line items"
          className="col-span-2 text-sm"
          checked={setup.healthcare}
          disabled={!paying}
          onChange={(event) => onChange({ healthcare: event.target.checked })}
        />
      </div>
    </Card>
  );
}
