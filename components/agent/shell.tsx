"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { AccountMenu } from "../staff/account-menu";
import { MerchantSwitcher } from "../staff/merchant-switcher";
import { useSession } from "../staff/session";
import { ExternalLink } from "../ui/external-link";
import { TandemLogo } from "../ui/logo";

function SandboxBar({ sandboxUrl, agentId }: { sandboxUrl: string; agentId: string }): ReactNode {
  const links = [
    ["Caller’s phone", `/phone?agent=${encodeURIComponent(agentId)}`],
    ["Caller’s inbox", "/inbox"],
  ];
  return (
    <aside
      aria-label="Sandbox"
      className="flex flex-wrap items-center justify-center gap-x-5 bg-warning-soft px-4 py-1 text-sm text-warning print:hidden"
    >
      <span className="max-sm:sr-only">Sandbox: you can play the caller too.</span>
      {links.map(([label, path]) => (
        <ExternalLink key={label} href={sandboxUrl + path} className="font-semibold underline">
          {label}
        </ExternalLink>
      ))}
    </aside>
  );
}

export function ConsoleShell({ agentId, children }: { agentId: string; children: ReactNode }): ReactNode {
  const { sandboxUrl } = useSession();
  return (
    <div className="min-h-dvh bg-canvas print:bg-surface">
      {sandboxUrl && <SandboxBar sandboxUrl={sandboxUrl} agentId={agentId} />}
      <header className="border-b border-line bg-surface print:hidden">
        <div className="mx-auto flex h-14 max-w-6xl items-center gap-3 px-4 sm:gap-5 sm:px-6">
          <Link href="/agent" prefetch={false} className="flex shrink-0 items-center gap-2 rounded-control">
            <TandemLogo />
            <span className="text-sm text-muted max-sm:sr-only">Agent console</span>
          </Link>
          <div className="ml-auto flex min-w-0 items-center gap-3">
            <MerchantSwitcher allLabel="Choose a merchant" />
            <AccountMenu />
          </div>
        </div>
      </header>
      <main className="mx-auto max-w-6xl px-4 py-5 pb-16 sm:px-6">{children}</main>
    </div>
  );
}
