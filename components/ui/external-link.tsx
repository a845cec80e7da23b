import type { ReactNode } from "react";
import { cx } from "./cx";
import { ExternalIcon } from "./icons";

interface ExternalLinkProps {
  href: string;
  /** Tells screen readers what the icon shows. */
  newTabLabel?: string;
  className?: string;
  children: ReactNode;
}

/** A link that opens in a new tab, and says so. */
export function ExternalLink({
  href,
  newTabLabel = "(opens in a new tab)",
  className,
  children,
}: ExternalLinkProps): ReactNode {
  return (
    <a href={href} target="_blank" rel="noreferrer" className={cx("inline-flex min-h-6 items-center gap-1", className)}>
      {children}
      <ExternalIcon className="size-3.5" />
      <span className="sr-only">{newTabLabel}</span>
    </a>
  );
}
