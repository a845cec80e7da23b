import type { ReactNode } from "react";

/** A record's fields, as labels beside values. */
export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className="@container space-y-2.5">{children}</dl>;
}

/** Left out when it has nothing to show. */
export function Fact({ label, children }: { label: ReactNode; children?: ReactNode }): ReactNode {
  if (children === null || children === undefined || children === false || children === "") return null;
  return (
    <div className="grid gap-x-4 @sm:grid-cols-[9.5rem_minmax(0,1fr)]">
      <dt className="min-w-0 text-muted">{label}</dt>
      <dd className="min-w-0">{children}</dd>
    </div>
  );
}
