import type { ReactNode } from "react";

/** The pharmacy's own look, which sets it apart from the demo's controls. */
export function ShopFrame({ greeting, children }: { greeting?: string; children: ReactNode }): ReactNode {
  return (
    <section
      aria-label="Maple Street Pharmacy"
      className="min-w-0 overflow-clip rounded-2xl border border-line bg-surface shadow-card [--color-accent:#1f4636] [--color-brand:#1f4636]"
    >
      <div className="flex flex-wrap items-center gap-x-2.5 bg-brand px-4 py-4 text-white sm:px-6">
        <svg viewBox="0 0 24 24" aria-hidden className="size-7 shrink-0">
          <path
            d="m12 1 2.3 4.5 2.4-1-.9 5.5 3-2.5.7 2 3.2-.5-1.2 3.7 1.2.9-5.4 4 .5 2.1-5.1-.7V23h-1.4v-4l-5.1.7.5-2.1-5.4-4 1.2-.9L1.3 9l3.2.5.7-2 3 2.5-.9-5.5 2.4 1Z"
            fill="#f2b661"
          />
        </svg>
        <p className="font-serif text-xl">Maple Street Pharmacy</p>
        {greeting && <p className="ml-auto text-sm text-white/85 max-sm:hidden">{greeting}</p>}
      </div>
      {children}
    </section>
  );
}
