import type { ReactNode } from "react";
import { ExternalLink } from "@/components/ui/external-link";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";

/** A link to the sandbox's simulated phone or inbox. Outside the sandbox it shows nothing. */
export function SandboxLink({ path, children }: { path: string; children: ReactNode }): ReactNode {
  const t = useText();
  const origin = useCheckout().view.agentTools?.sandboxUrl;
  if (!origin) return null;
  return (
    <ExternalLink href={origin + path} newTabLabel={t("newTab")} className="link text-sm">
      {children}
    </ExternalLink>
  );
}
