"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import type { RecentPayment } from "@/server/backoffice/payments/agent-recent";
import { QueryView } from "../staff/query-view";
import { Time } from "../staff/time";
import { useTRPC } from "../staff/trpc";
import { Badge } from "../ui/badge";
import { Card } from "../ui/card";
import { brandName } from "../ui/card-brands";
import { PhoneIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";
import { Skeleton } from "../ui/skeleton";
import { EmptyState } from "../ui/states";
import type { Tone } from "../ui/tone";

const REFRESH_MS = 10_000;

const STATUSES: Record<RecentPayment["status"], [string, Tone]> = {
  INITIATED: ["In progress", "info"],
  PENDING: ["In progress", "info"],
  AUTHORIZED: ["On hold", "warning"],
  ACCEPTED: ["Debit under way", "info"],
  COMPLETED: ["Paid", "success"],
  FAILED: ["Failed", "danger"],
  CANCELLED: ["Canceled", "neutral"],
};

const CHANNELS: Partial<Record<RecentPayment["channel"], string>> = {
  TELEPHONIC_ENTRY: "phone entry",
  TEXT: "text link",
  EMAIL: "email link",
};

function Row({ payment }: { payment: RecentPayment }): ReactNode {
  const [status, tone] = STATUSES[payment.status];
  const methods = payment.methods.map(
    ({ type, cardBrand, last4 }) => `${type === "CARD" ? brandName(cardBrand) : "Bank"} ${last4}`,
  );
  return (
    <li className="flex items-start justify-between gap-4 px-4 py-2.5 text-sm sm:px-5">
      <div className="min-w-0">
        <Link
          href={`/agent/callers/${payment.caller.id}`}
          prefetch={false}
          className="inline-block min-h-6 rounded-xs font-medium hover:underline"
        >
          {payment.caller.name ?? "No name on file"}
        </Link>
        <p className="text-muted">{[methods.join(" + "), CHANNELS[payment.channel]].filter(Boolean).join(", by ")}</p>
        <p className="flex flex-wrap gap-x-3 text-muted">
          <Time value={payment.createdAt} />
          <span className="min-w-0">{payment.reference}</span>
        </p>
      </div>
      <div className="shrink-0 space-y-1 text-right">
        <p className="font-semibold tabular-nums">{formatMoney(payment.amount)}</p>
        <Badge tone={tone}>{status}</Badge>
      </div>
    </li>
  );
}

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
            <ul className="divide-y divide-line">
              {payments.map((payment) => (
                <Row key={payment.id} payment={payment} />
              ))}
            </ul>
          )
        }
      </QueryView>
    </Card>
  );
}
