"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { QueryView } from "../staff/query-view";
import { useTRPC } from "../staff/trpc";
import { buttonClass } from "../ui/button";
import { Card } from "../ui/card";
import { CheckoutRow } from "./open-checkouts";
import { PaymentRows } from "./payment-rows";
import { stateText } from "./payment/state-text";
import { REFRESH_MS, WATCH_MS } from "./polling";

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

function PaidAnotherWay({
  paid,
  open,
}: {
  paid: ComponentProps<typeof PaymentRows>["payments"];
  open: ComponentProps<typeof CheckoutRow>["checkout"][];
}): ReactNode {
  return (
    <Card flush>
      <div aria-live="polite" className="space-y-1 p-4 sm:p-5">
        <h1 className="text-title">
          {paid.length > 0 ? "This bill may have been paid another way" : "This caller has another checkout open"}
        </h1>
        <p>This checkout ended and took nothing. What is below began after it, and may be for the same bill.</p>
        <p className="text-sm text-muted">Check it with the caller before you take another payment.</p>
      </div>
      <div className="divide-y divide-line border-t border-line">
        {paid.length > 0 && <PaymentRows payments={paid} />}
        <ul className="divide-y divide-line empty:hidden">
          {open.map((checkout) => (
            <CheckoutRow key={checkout.key} checkout={checkout} />
          ))}
        </ul>
      </div>
    </Card>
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
          data?.open || data?.since.open.length || data?.payment?.status === "PENDING" ? WATCH_MS : REFRESH_MS,
      },
    ),
  );
  return (
    <QueryView query={query}>
      {({ payment, open, since }) => {
        const isUnpaid = !payment || payment.status === "FAILED" || payment.status === "CANCELLED";
        if (isUnpaid && !open && since.paid.length + since.open.length > 0) return <PaidAnotherWay {...since} />;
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
