import type { ReactNode } from "react";
import { BaseButton } from "@/components/ui/base-controls";
import { CheckIcon, ChevronRightIcon, HealthIcon } from "@/components/ui/icons";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { type Bill, eligibleAmount } from "../session/payment-options";

/** One tap puts the eligible amount on the HSA/FSA card. `applied` is given where the result shows on the same screen. */
export function HealthcareOffer({
  bill,
  applied,
  onClick,
}: {
  bill: Bill;
  applied?: boolean;
  onClick: () => void;
}): ReactNode {
  const t = useText();
  const { busy } = useCheckout();
  const eligible = eligibleAmount(bill);
  return (
    <BaseButton
      aria-pressed={applied}
      onClick={busy ? undefined : onClick}
      className="flex items-center gap-3 rounded-card border border-success/30 bg-success-soft p-3.5 text-left text-success hover:border-success"
    >
      <HealthIcon className="size-6" />
      <span className="min-w-0 flex-1">
        <span className="block font-semibold">
          {t(applied ? "splitHealthcareDone" : "splitHealthcare", { amount: formatMoney(eligible) })}
        </span>
        <span className="block text-sm text-ink">
          {t("splitHealthcareText", { rest: formatMoney(bill.amount - eligible) })}
        </span>
      </span>
      {applied ? <CheckIcon /> : <ChevronRightIcon />}
    </BaseButton>
  );
}
