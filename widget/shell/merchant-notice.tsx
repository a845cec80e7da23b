import type { ReactNode } from "react";
import { cx } from "@/components/ui/cx";
import { useCheckout } from "../session/checkout-context";

export function MerchantNotice({ className }: { className?: string }): ReactNode {
  const { view, language } = useCheckout();
  const notice = view.step === "CHOOSE" && view.notice?.[language];
  if (!notice) return null;
  return (
    <p
      role="note"
      lang={notice.language}
      className={cx("rounded-card bg-sunken p-3.5 text-sm whitespace-pre-line", className)}
    >
      {notice.text}
    </p>
  );
}
