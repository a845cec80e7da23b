"use client";

import type { ReactNode } from "react";
import { Button } from "../../ui/button";
import { changeQuery } from "./use-url-filters";

interface PagerProps {
  page: { prev?: string | null; next?: string | null } | undefined;
  /** Shown at the left, such as a count. */
  children?: ReactNode;
}

export function Pager({ page, children }: PagerProps): ReactNode {
  if (!page?.prev && !page?.next && !children) return null;
  const step = (label: string, cursor?: string | null): ReactNode => (
    <Button variant="secondary" size="sm" disabled={!cursor} onClick={() => changeQuery({ cursor: cursor ?? "" })}>
      {label}
    </Button>
  );
  return (
    <nav aria-label="Pages" className="flex items-center gap-2 border-t border-line px-4 py-2.5">
      <div className="min-w-0 flex-1 text-muted">{children}</div>
      {step("Previous", page?.prev)}
      {step("Next", page?.next)}
    </nav>
  );
}
