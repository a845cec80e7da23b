import type { ReactNode } from "react";
import { LockIcon } from "@/components/ui/icons";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { MainButton } from "../shell/form";

/** Submits its form. The figure on it is the figure that is charged. */
export function PayButton({ amount }: { amount: number }): ReactNode {
  const t = useText();
  const { view, busy } = useCheckout();
  return (
    <div>
      {view.bill?.authorizeCard && (
        <p className="mb-3 text-sm text-muted">{t("holdNote", { merchant: view.merchant.name })}</p>
      )}
      <MainButton>
        {!busy && <LockIcon className="size-[1.15em]" />}
        {t("pay", { amount: formatMoney(amount) })}
      </MainButton>
      <span aria-live="polite" className="sr-only">
        {busy && t("working")}
      </span>
    </div>
  );
}
