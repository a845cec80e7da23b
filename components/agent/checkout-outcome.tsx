"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { QueryView } from "../staff/query-view";
import { useTRPC } from "../staff/trpc";
import { buttonClass } from "../ui/button";
import { Card } from "../ui/card";
import { CheckoutRow } from "./open-checkouts";
import { PaymentRows } from "./payment-rows";
import { stateText } from "./payment/state-text";
import { WATCH_MS } from "./polling";

export function Exits({ callerId, paymentId }: { callerId: string; paymentId?: string }): ReactNode {
  const secondary = buttonClass({ variant: "secondary", className: "flex-1 whitespace-nowrap" });
  return (
    <div className="flex flex-wrap gap-2 print:hidden">
      <Link href="/agent" prefetch={false} className={buttonClass({ className: "flex-1 whitespace-nowrap" })}>
        Next caller
      </Link>
      <Link href={`/agent/callers/${callerId}`} prefetch={false} className={secondary}>
        Back to this caller
      </Link>
      {paymentId && (
        <Link href={`/agent/payments/${paymentId}`} prefetch={false} className={secondary}>
          Fix a mistake
        </Link>
      )}
    </div>
  );
}

/** What became of the bill of a checkout that this page can't go on with. `ifUnpaid` shows once it is sure that nothing did. */
export function CheckoutOutcome({ handle, ifUnpaid }: { handle: string; ifUnpaid?: ReactNode }): ReactNode {
  const query = useQuery(
    useTRPC().console.checkoutOutcome.queryOptions(
      { handle },
      {
        gcTime: 0,
        refetchInterval: ({ state: { data } }) =>
          Boolean(data?.open || data?.payment?.status === "PENDING") && WATCH_MS,
      },
    ),
  );
  return (
    <QueryView query={query}>
      {({ payment, open }) => {
        const isUnpaid = !payment || payment.status === "FAILED" || payment.status === "CANCELLED";
        if (isUnpaid && !open && ifUnpaid) return ifUnpaid;
        return (
          <Card flush>
            <div aria-live="polite" className="space-y-1 p-4 sm:p-5">
              <h1 className="text-title">{open ? "This checkout is still open" : "What became of this payment"}</h1>
              <p>{payment ? stateText(payment) : "Nothing has been charged."}</p>
              {open && <p className="text-sm text-muted">It is open under another sign-in. Resume it to go on here.</p>}
            </div>
            <div className="divide-y divide-line border-t border-line empty:hidden">
              {payment && <PaymentRows payments={[payment]} />}
              {open && (
                <ul>
                  <CheckoutRow checkout={open} />
                </ul>
              )}
            </div>
          </Card>
        );
      }}
    </QueryView>
  );
}
