"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { QueryView } from "../staff/query-view";
import { useTRPC } from "../staff/trpc";
import { Card } from "../ui/card";
import { PhoneIcon } from "../ui/icons";
import { Skeleton } from "../ui/skeleton";
import { EmptyState } from "../ui/states";
import { PaymentRows } from "./payment-rows";
import { REFRESH_MS } from "./polling";

export function RecentPayments(): ReactNode {
  const query = useQuery(useTRPC().console.recentPayments.queryOptions(undefined, { refetchInterval: REFRESH_MS }));
  return (
    <Card title="Your recent payments" flush>
      <QueryView query={query} loading={<Skeleton className="m-5 h-32" />}>
        {(payments) =>
          payments.length === 0 ? (
            <EmptyState icon={<PhoneIcon />} title="None yet">
              <p>The payments that you take are listed here.</p>
            </EmptyState>
          ) : (
            <PaymentRows payments={payments} withCaller />
          )
        }
      </QueryView>
    </Card>
  );
}
