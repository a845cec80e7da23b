import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "../../ui/card";
import { percentText, ratio } from "./formats";

export interface Bar {
  label: string;
  value: number;
  /** The value as it is shown. */
  text: string;
  href?: string;
}

interface BreakdownChartProps {
  title: string;
  /** Names the total that the bars are fractions of. */
  basis: string;
  bars: Bar[];
  whole: number;
  empty: string;
}

export function BreakdownChart({ title, basis, bars, whole, empty }: BreakdownChartProps): ReactNode {
  return (
    <Card flush aria-label={title} className="p-4 sm:p-5">
      <h2 className="text-base font-semibold">{title}</h2>
      <p className="text-muted">{whole > 0 ? basis : empty}</p>
      {whole > 0 && (
        <ul className="mt-4 space-y-3">
          {bars.map(({ label, value, text, href }) => (
            <li key={label}>
              <div className="mb-1 flex items-baseline gap-2 tabular-nums">
                <span className="min-w-0 flex-1">
                  {href ? (
                    <Link href={href} prefetch={false} className="rounded-xs hover:underline">
                      {label}
                    </Link>
                  ) : (
                    label
                  )}
                </span>
                <span className="font-medium">{text}</span>
                <span className="w-10 text-right text-xs text-muted">{percentText(ratio(value, whole))}</span>
              </div>
              <svg aria-hidden className="h-1.5 w-full">
                <rect width="100%" height="100%" rx="3" className="fill-sunken" />
                <rect width={`${(100 * value) / whole}%`} height="100%" rx="3" className="fill-accent opacity-80" />
              </svg>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
