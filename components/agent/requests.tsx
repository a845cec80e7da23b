"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { Time } from "../staff/time";
import { useTRPC } from "../staff/trpc";
import { Badge } from "../ui/badge";
import { Card } from "../ui/card";
import { formatMoney } from "../ui/money";
import { ROW_LINK } from "./payment-rows";
import { REFRESH_MS } from "./polling";
import type { ManagerRequest } from "./types";

const STATUSES = {
  OPEN: ["Waiting", "warning"],
  GRANTED: ["Granted", "success"],
  DECLINED: ["Declined", "danger"],
} as const;

export function RequestSummary({ request, withCaller }: { request: ManagerRequest; withCaller?: boolean }): ReactNode {
  const { amount, callerName, note, askedBy, answeredBy, answeredAt, createdAt } = request;
  const [status, tone] = STATUSES[request.status];
  return (
    <span className="flex items-start justify-between gap-4 text-sm">
      <span className="block min-w-0">
        <span className="block font-medium">
          Give back {formatMoney(amount)}
          {withCaller && callerName && (
            <>
              {" "}
              to <bdi>{callerName}</bdi>
            </>
          )}
        </span>
        <span className="block wrap-anywhere">{note}</span>
        <span className="block text-muted">
          {answeredAt ? `${status} by ${answeredBy}` : `Asked by ${askedBy}`} · <Time value={answeredAt ?? createdAt} />
        </span>
      </span>
      <Badge tone={tone}>{status}</Badge>
    </span>
  );
}

export function OwnRequests(): ReactNode {
  const { data } = useQuery(useTRPC().console.ownRequests.queryOptions(undefined, { refetchInterval: REFRESH_MS }));
  if (!data?.length) return null;
  return (
    <Card title="Your requests to a manager" aria-label="Your requests to a manager" flush>
      <ul className="divide-y divide-line">
        {data.map((request) => (
          <li key={request.id}>
            <Link href={`/agent/payments/${request.paymentId}`} prefetch={false} className={ROW_LINK}>
              <RequestSummary request={request} withCaller />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
