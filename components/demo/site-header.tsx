import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { TandemLogo } from "@/components/ui/logo";

const LINKS = [
  ["/demo", "Demo store"],
  ["/docs", "Docs"],
  ["/admin", "Dashboard"],
] as const;

export function SiteHeader({ wide }: { wide?: boolean }): ReactNode {
  return (
    <header className="border-b border-line bg-surface">
      <div
        className={`mx-auto flex flex-wrap items-center gap-x-3 px-4 py-2 sm:px-6 ${wide ? "max-w-[86rem]" : "max-w-5xl"}`}
      >
        <a href="/" className="flex min-h-10 items-center rounded-control">
          <TandemLogo />
        </a>
        <Badge tone="warning" className="mr-auto">
          Sandbox: no real money
        </Badge>
        <nav aria-label="Tandem" className="flex gap-5 text-sm font-medium text-muted">
          {LINKS.map(([href, name]) => (
            <a key={href} href={href} className="rounded-xs py-2 hover:text-ink">
              {name}
            </a>
          ))}
        </nav>
      </div>
    </header>
  );
}
