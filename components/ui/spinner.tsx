import type { ReactNode } from "react";

/** Decorative unless it has a `label`, which screen readers announce. */
export function Spinner({ label, className = "size-5" }: { label?: string; className?: string }): ReactNode {
  const wheel = (
    <svg viewBox="0 0 24 24" fill="none" aria-hidden className={`shrink-0 animate-spin ${className}`}>
      <circle cx="12" cy="12" r="9" stroke="currentColor" strokeWidth="2.5" opacity=".25" />
      <path d="M21 12a9 9 0 0 0-9-9" stroke="currentColor" strokeWidth="2.5" strokeLinecap="round" />
    </svg>
  );
  if (!label) return wheel;
  return (
    <output className="inline-flex">
      {wheel}
      <span className="sr-only">{label}</span>
    </output>
  );
}
