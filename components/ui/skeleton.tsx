import type { ReactNode } from "react";

/** A grey block that holds the place of content on its way. Give it a size. */
export function Skeleton({ className = "h-4 w-full" }: { className?: string }): ReactNode {
  return <div aria-hidden className={`animate-pulse rounded-control bg-sunken ${className}`} />;
}
