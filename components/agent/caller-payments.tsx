"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { QueryView } from "../staff/query-view";
import { useTRPC } from "../staff/trpc";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Skeleton } from "../ui/skeleton";
import { useCallerCheckouts } from "./open-checkouts";
import { PaymentRows } from "./payment-rows";
import { REFRESH_MS } from "./polling";

export function CallerPayments({ callerId }: { callerId: string }): ReactNode {
  const query = useInfiniteQuery(
    useTRPC().console.callerPayments.infiniteQueryOptions(
      { callerId },
      { getNextPageParam: ({ next }) => next ?? undefined, refetchInterval: REFRESH_MS },
    ),
  );
  // A link that is no longer open may have been paid, which must show at once.
  const openCount = useCallerCheckouts(callerId).data?.length;
  const { refetch } = query;
  useEffect(() => void refetch({ cancelRefetch: false }), [openCount, refetch]);
  return (
    <Card title="Their payments" aria-label="Their payments" flush>
      <QueryView query={query} loading={<Skeleton className="m-5 h-12" />}>
        {({ pages }) =>
          pages[0]?.rows.length ? (
            <PaymentRows payments={pages.flatMap(({ rows }) => rows)} />
          ) : (
            <p className="px-4 py-4 text-sm text-muted sm:px-5">None yet.</p>
          )
        }
      </QueryView>
      {query.hasNextPage && (
        <div className="border-t border-line px-4 py-2.5 sm:px-5">
          <Button variant="quiet" size="sm" busy={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
            Show older payments
          </Button>
        </div>
      )}
    </Card>
  );
}
