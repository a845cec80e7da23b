import type { ReactNode } from "react";

/** Two linked rings: two cards, one payment. Its colours don't follow a merchant's appearance. */
export function TandemMark({ className = "size-7" }: { className?: string }): ReactNode {
  return (
    <svg viewBox="0 0 32 32" aria-hidden className={`shrink-0 ${className}`}>
      <rect width="32" height="32" rx="8" fill="#0b6477" />
      <circle cx="12" cy="16" r="6" fill="none" stroke="#fff" strokeWidth="2.6" />
      <circle cx="20" cy="16" r="6" fill="none" stroke="#8fe0d8" strokeWidth="2.6" />
    </svg>
  );
}

/** The mark and the name, sized by the surrounding text. */
export function TandemLogo({ className = "text-lg" }: { className?: string }): ReactNode {
  return (
    <span className={`inline-flex items-center gap-[0.4em] font-semibold tracking-tight text-ink ${className}`}>
      <TandemMark className="size-[1.4em]" />
      Tandem
    </span>
  );
}
