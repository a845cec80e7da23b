"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { AccountMenu } from "../../staff/account-menu";
import { InactiveNotice } from "../../staff/inactive-notice";
import { MerchantSwitcher } from "../../staff/merchant-switcher";
import { useSession } from "../../staff/session";
import { Badge } from "../../ui/badge";
import { BaseButton } from "../../ui/base-controls";
import { Dialog } from "../../ui/dialog";
import { Icon } from "../../ui/icons";
import { TandemLogo } from "../../ui/logo";
import { Navigation } from "./navigation";
import { WarningsBanner } from "./warnings-banner";

export function AdminShell({ children }: { children: ReactNode }): ReactNode {
  const { sandboxUrl, staff } = useSession();
  const [isMenuOpen, setIsMenuOpen] = useState(false);
  const closeMenu = (): void => setIsMenuOpen(false);
  return (
    <div className="min-h-dvh bg-canvas text-sm lg:pl-56 print:min-h-0 print:bg-transparent print:pl-0">
      <a
        href="#content"
        className="fixed top-2 left-2 z-50 -translate-y-20 rounded-control bg-surface px-3 py-2 font-medium focus:translate-y-0 focus:shadow-overlay print:hidden"
      >
        Skip to content
      </a>
      <aside className="fixed inset-y-0 left-0 hidden w-56 flex-col overflow-y-auto border-r border-line bg-surface px-3 pb-4 lg:flex print:hidden">
        <Link href="/admin" prefetch={false} className="my-2 mb-4 flex h-10 shrink-0 items-center rounded-control px-2">
          <TandemLogo />
        </Link>
        <Navigation />
      </aside>
      <header className="flex h-14 items-center gap-2 border-b border-line bg-surface px-2 sm:gap-3 sm:px-4 lg:px-8 print:hidden">
        <BaseButton
          aria-label="Menu"
          aria-haspopup="dialog"
          onClick={() => setIsMenuOpen(true)}
          className="grid size-10 shrink-0 place-items-center rounded-control hover:bg-sunken lg:hidden"
        >
          <Icon path="M4 7h16M4 12h16M4 17h16" />
        </BaseButton>
        <MerchantSwitcher />
        <div className="ml-auto flex items-center gap-2 sm:gap-3">
          {sandboxUrl && <Badge tone="warning">Sandbox</Badge>}
          <AccountMenu />
        </div>
      </header>
      {staff.role === "ADMIN" && <WarningsBanner />}
      <main id="content" tabIndex={-1} className="mx-auto max-w-360 px-4 py-5 pb-20 sm:px-6 lg:px-8 lg:pt-6 print:p-0">
        <InactiveNotice />
        {children}
      </main>
      {isMenuOpen && (
        <Dialog title={<TandemLogo />} onClose={closeMenu}>
          <Navigation onNavigate={closeMenu} />
        </Dialog>
      )}
    </div>
  );
}
