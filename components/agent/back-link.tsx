"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { asLastSeen } from "../staff/last-query";
import { ArrowLeftIcon } from "../ui/icons";

function BackLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Link
      href={href}
      prefetch={false}
      className="inline-flex min-h-6 items-center gap-1 rounded-xs text-sm font-medium text-accent hover:underline"
    >
      <ArrowLeftIcon className="size-4" />
      {children}
    </Link>
  );
}

/** Shows only if the page was reached from a search. */
export function BackToSearch(): ReactNode {
  const href = asLastSeen("/agent");
  return href !== "/agent" && <BackLink href={href}>Back to the search</BackLink>;
}
