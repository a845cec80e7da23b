import type { ReactNode } from "react";
import { formatMoney } from "../../ui/money";

interface ListTotalProps {
  /** Such as "12 payments". Undefined while loading. */
  what: string | undefined;
  /** Cents, by name. */
  sums?: Record<string, number>;
}

/** What all of a list's rows come to, on whichever page they are. */
export function ListTotal({ what, sums = {} }: ListTotalProps): ReactNode {
  return (
    <output aria-label="Total" className="mb-2 flex min-h-5 flex-wrap gap-x-5 gap-y-0.5 tabular-nums">
      <span className="font-semibold">{what}</span>
      {Object.entries(sums).map(([name, cents]) => (
        <span key={name} className="whitespace-nowrap">
          <span className="text-muted">{name}</span> <span className="font-semibold">{formatMoney(cents)}</span>
        </span>
      ))}
    </output>
  );
}
