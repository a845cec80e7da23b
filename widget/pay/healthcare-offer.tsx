import type { ReactNode } from "react";
import { BaseButton } from "@/components/ui/base-controls";
import { ChevronRightIcon, HealthIcon } from "@/components/ui/icons";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { type Bill, eligibleAmount } from "../session/payment-options";
import { healthcareShare } from "./split-plans";

/** Whole dollars read better in a sentence without their cents. */
export const spokenMoney = (cents: number): string => formatMoney(cents).replace(/\.00$/, "");

interface OfferProps {
  title: string;
  share: number;
  total: number;
  onClick: () => void;
}

/** One tap puts the eligible amount on the HSA/FSA card. */
export function HealthcareOffer({ title, share, total, onClick }: OfferProps): ReactNode {
  const t = useText();
  const { busy } = useCheckout();
  return (
    <BaseButton
      onClick={busy ? undefined : onClick}
      className="flex items-center gap-3 rounded-card border border-success/30 bg-success-soft p-3.5 text-left text-success hover:border-success"
    >
      <HealthIcon className="size-6" />
      <span className="min-w-0 flex-1">
        <span className="block font-semibold">{title}</span>{" "}
        <span className="block text-sm text-ink">
          {t("healthcareShares", { amount: spokenMoney(share), rest: spokenMoney(total - share) })}
        </span>
      </span>
      <ChevronRightIcon />
    </BaseButton>
  );
}

/** What an HSA/FSA card can pay of a bill that it may not pay whole, and what to do about the rest. */
export function HealthcareLimit({ bill }: { bill: Bill }): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const [share, eligible] = [healthcareShare(view, bill), eligibleAmount(bill)];
  const alone = eligible > 0 ? t("healthcareOnly", { amount: spokenMoney(eligible) }) : t("healthcareNothing");
  return (
    <output className="flex gap-3 rounded-card bg-success-soft p-3.5">
      <HealthIcon className="size-6 text-success" />
      {share === null
        ? alone
        : t("healthcareNext", { amount: spokenMoney(share), rest: spokenMoney(bill.amount - share) })}
    </output>
  );
}
