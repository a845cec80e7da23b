import { useState } from "react";
import type { ReactNode } from "react";
import { BaseButton } from "@/components/ui/base-controls";
import { Card } from "@/components/ui/card";
import { CheckIcon, CopyIcon } from "@/components/ui/icons";

const TEST_NUMBERS = [
  { label: "Approves (Visa)", number: "4242 4242 4242 4242" },
  { label: "Approves (Mastercard)", number: "5555 5555 5555 4444" },
  { label: "HSA/FSA card", number: "4000 0512 3000 0072" },
  { label: "Approves 70%", number: "4000 0584 0000 0071" },
  { label: "Insufficient funds", number: "4000 0000 0000 9995" },
  { label: "Asks for 3-D Secure", number: "4000 0000 0000 3220" },
  { label: "Bank routing number", number: "110000000" },
  { label: "Bank account (deposits: 32 and 45)", number: "000123456789" },
];

export function CopyableNumber({ label, number }: { label: string; number: string }): ReactNode {
  const [note, setNote] = useState("");

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(number.replaceAll(" ", ""));
      setNote("Copied");
    } catch {
      setNote("Select it to copy");
    }
  }

  return (
    <li className="flex items-center justify-between gap-2 py-1.5">
      <span>
        <span className="block text-xs text-muted">{label}</span>
        <span className="font-mono text-sm select-all">{number}</span>
      </span>
      <output className="ml-auto text-right text-xs text-muted">{note}</output>
      <BaseButton
        aria-label={`Copy ${number}`}
        onClick={copy}
        onBlur={() => setNote("")}
        className="grid size-8 shrink-0 place-items-center rounded-control text-accent hover:bg-accent/10"
      >
        {note === "Copied" ? <CheckIcon className="size-4" /> : <CopyIcon className="size-4" />}
      </BaseButton>
    </li>
  );
}

export function TestNumbers(): ReactNode {
  return (
    <Card title="Test cards" flush>
      <ul className="divide-y divide-line px-4 pt-1 sm:px-5">
        {TEST_NUMBERS.map((entry) => (
          <CopyableNumber key={entry.number} {...entry} />
        ))}
      </ul>
      <p className="px-4 pt-1 pb-4 text-xs text-muted sm:px-5">Use any future date, CVC and ZIP code.</p>
    </Card>
  );
}
