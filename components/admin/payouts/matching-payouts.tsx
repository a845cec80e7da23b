"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { LinkToPayout } from "./labels";

const MAX_SHOWN = 3;

/** A bookkeeper types a deposit into the first search box that they see, and no single payment has that amount. */
export function MatchingPayouts({ q }: { q: string }): ReactNode {
  const options = useTRPC().payouts.list.queryOptions({ q, limit: MAX_SHOWN }, { enabled: /\d/.test(q) });
  const { rows = [], next } = useQuery(options).data ?? {};
  if (rows.length === 0) return null;
  return (
    <Alert className="mb-3" title={rows.length === 1 ? "A payout matches" : "Payouts match"}>
      <ul className="flex flex-wrap gap-x-5 gap-y-1">
        {rows.map((payout) => (
          <li key={payout.id}>
            <LinkToPayout payout={payout} />
          </li>
        ))}
        {next && (
          <li>
            <Link href={`/admin/payouts?${new URLSearchParams({ q })}`} prefetch={false} className="link">
              See all
            </Link>
          </li>
        )}
      </ul>
    </Alert>
  );
}
