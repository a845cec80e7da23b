import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { useText } from "../messages/text";

/** Leads to the processor's page on which the holder of a bank account confirms its microdeposits. */
export function VerifyAccountLink({ url, variant }: { url: string; variant?: "primary" | "secondary" }): ReactNode {
  const t = useText();
  return (
    <ButtonLink variant={variant} size="lg" href={url} target="_blank" rel="noreferrer">
      {t("verifyAccount")} <span className="sr-only">{t("newTab")}</span>
    </ButtonLink>
  );
}
