import type { ReactNode } from "react";
import { ExternalIcon } from "@/components/ui/icons";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";

/** Leads to where the caller's part is played. Outside the sandbox it shows nothing. */
export function SandboxLink({ path, children }: { path: string; children: ReactNode }): ReactNode {
  const t = useText();
  const origin = useCheckout().view.agentTools?.sandboxUrl;
  if (!origin) return null;
  return (
    <a
      href={origin + path}
      target="_blank"
      rel="noreferrer"
      className="inline-flex min-h-6 items-center gap-1 link text-sm"
    >
      {children}
      <ExternalIcon className="size-3.5" />
      <span className="sr-only">{t("newTab")}</span>
    </a>
  );
}
