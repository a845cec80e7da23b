import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";

/** The last step: close the merchant's dialog, or go back to their site. */
export function ExitButtons({ variant = "primary" }: { variant?: "primary" | "secondary" }): ReactNode {
  const t = useText();
  const { view, embedding, host } = useCheckout();
  const canClose = embedding !== null && embedding.display !== "inline";
  return (
    <>
      {canClose && (
        <Button variant={variant} size="lg" onClick={() => host.current?.close()}>
          {t(view.status === "COMPLETED" ? "done" : "close")}
        </Button>
      )}
      {view.returnUrl && embedding?.display !== "popup" && (
        <ButtonLink
          variant={canClose ? "secondary" : variant}
          size="lg"
          href={view.returnUrl}
          target="_top"
          rel="noreferrer"
        >
          {view.isFromBillPage ? t("backToBill") : t("returnTo", { merchant: view.merchant.name })}
        </ButtonLink>
      )}
    </>
  );
}

export function ResultActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-col gap-2 empty:hidden print:hidden">{children}</div>;
}
