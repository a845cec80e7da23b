"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { cx } from "../../ui/cx";
import { formatMoney } from "../../ui/money";
import { Skeleton } from "../../ui/skeleton";
import { percentText, ratio } from "./formats";

/** The sums read every transaction of the range, and the processor is not read more often than this. */
const REFRESH_MS = 300_000;

type Summary = Outputs["payouts"]["summary"];

function figuresOf(
  summary: Summary | undefined,
  days: string,
): { name: string; cents?: number; note: string; href: string }[] {
  const share = summary && ratio(summary.fees, summary.gross);
  const fees = share ? `${percentText(share)} of payments` : "As the processor reports them";
  return [
    { name: "Fees", cents: summary?.fees, note: fees, href: `/admin/accounting?${days}` },
    {
      name: "Paid out",
      cents: summary?.paidOut,
      note: "Arrived at the bank",
      href: `/admin/payouts?status=PAID&${days}`,
    },
    {
      name: "On its way",
      cents: summary?.onItsWay,
      note: "To the bank, now",
      href: "/admin/payouts?status=IN_TRANSIT,PENDING",
    },
    ...(summary?.operatorFees
      ? [
          {
            name: "Operator’s fees",
            cents: summary.operatorFees,
            note: "Billed to no merchant",
            href: `/admin/accounting?${days}`,
          },
        ]
      : []),
  ];
}

/** Loaded apart from the rest of the overview, which reads only daily totals and so need not wait for it. */
export function FeeFigures({ from, to }: { from: string; to: string }): ReactNode {
  const { data, error } = useQuery(
    useTRPC().payouts.summary.queryOptions(
      { from, to },
      { placeholderData: keepPreviousData, refetchInterval: REFRESH_MS },
    ),
  );
  const figures = figuresOf(data, `from=${from}&to=${to}`);
  return (
    <dl
      className={cx(
        "grid grid-cols-2 gap-px overflow-hidden rounded-card border border-line bg-line shadow-card",
        figures.length > 3 ? "md:grid-cols-4" : "max-md:*:first:col-span-2 md:grid-cols-3",
      )}
    >
      {figures.map(({ name, cents, note, href }) => (
        <div key={name} className="min-w-0 bg-surface px-4 py-3 sm:px-5">
          <dt className="text-muted">{name}</dt>
          <dd className="mt-0.5 flex min-h-7 items-center text-lg font-semibold tabular-nums">
            {cents === undefined ? (
              error ? (
                "–"
              ) : (
                <Skeleton className="h-5 w-24" />
              )
            ) : (
              <Link href={href} prefetch={false} className="rounded-xs hover:underline">
                {formatMoney(cents)}
              </Link>
            )}
          </dd>
          <dd className="mt-0.5 text-xs text-muted">{error && !data ? "Could not be loaded" : note}</dd>
        </div>
      ))}
    </dl>
  );
}
