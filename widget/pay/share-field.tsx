import type { ReactNode } from "react";
import { AmountField } from "@/components/ui/amount-field";
import { amountText, formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { type Bill, eligibleAmount } from "../session/payment-options";
import type { Side } from "./allocations";
import type { Split } from "./use-split";

interface Props {
  bill: Bill;
  split: Split;
  side: Side;
  /** Half-typed text such as "1," is no mistake yet. */
  typing: boolean;
  setTyping: (typing: boolean) => void;
}

/** The amount that one card of a split pays. */
export function ShareField({ bill, split, side, typing, setTyping }: Props): ReactNode {
  const t = useText();
  const { minimumCharge } = useCheckout().view;
  const { typed, allocations, plan } = split;

  function errorText(): string | null {
    if (allocations.ok) {
      const isAbove = split.aboveEligible === side && (!typing || side === typed.side);
      return isAbove ? t("aboveEligible", { maximum: formatMoney(eligibleAmount(bill)) }) : null;
    }
    const { error } = allocations;
    if (side !== typed.side) return null;
    if (error === "leavesTooLittle")
      return t("allocationTooLarge", { maximum: formatMoney(bill.amount - minimumCharge) });
    if (typing) return null;
    return error === "belowMinimum"
      ? t("allocationTooSmall", { minimum: formatMoney(minimumCharge) })
      : t(`amount_${error}`);
  }

  const byPosition = side === 0 ? "firstCardAmount" : "secondCardAmount";
  const byKind = side === plan.healthcareSide ? "healthcareCardAmount" : "otherCardAmount";
  return (
    <AmountField
      label={t(plan.healthcareSide === null ? byPosition : byKind)}
      size="lg"
      value={side === typed.side ? typed.text : allocations.ok ? amountText(allocations.cents[side]) : ""}
      error={errorText()}
      onBlur={() => setTyping(false)}
      onChange={(event) => {
        setTyping(true);
        split.type(side, event.target.value);
      }}
    />
  );
}
