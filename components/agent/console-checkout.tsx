"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { AgentScreens } from "@/widget/agent/agent-screens";
import { useCheckout } from "@/widget/session/checkout-context";
import { type CheckoutProps, CheckoutProvider } from "@/widget/session/provider";
import { LineItems } from "@/widget/shell/line-items";
import { Button, buttonClass } from "../ui/button";
import { Card } from "../ui/card";
import { ArrowLeftIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";

/** The bill, and the buttons that leave the checkout. Going back cancels the checkout, so that no link or hold outlives it unseen. */
function Bar({ callerId }: { callerId: string }): ReactNode {
  const router = useRouter();
  const { view, api, run, busy, refresh } = useCheckout();
  // The browser's Back button restores the page with its first view, which may be out of date.
  useEffect(() => void refresh(), [refresh]);
  const { bill, step } = view;
  const callerPage = `/agent/callers/${callerId}`;
  async function goBack(): Promise<void> {
    if (await run(() => (bill ? api.cancel.mutate() : api.finish.mutate()))) router.push(callerPage);
  }
  if (step === "ENDED")
    return (
      <div className="flex flex-wrap gap-2 print:hidden">
        <Link href="/agent" prefetch={false} className={buttonClass({ className: "flex-1" })}>
          Next caller
        </Link>
        <Link href={callerPage} prefetch={false} className={buttonClass({ variant: "secondary", className: "flex-1" })}>
          Back to this caller
        </Link>
      </div>
    );
  return (
    <div className="flex min-h-10 flex-wrap items-center justify-between gap-x-4">
      {bill && (
        <p className="min-w-0">
          <span className="text-title tabular-nums">{formatMoney(bill.amount)}</span>{" "}
          <span className="text-muted">{bill.description}</span>
        </p>
      )}
      {step === "CHOOSE" && (
        <Button variant="quiet" size="sm" onClick={busy ? undefined : goBack}>
          <ArrowLeftIcon className="size-4" />
          {bill ? "Change the amount" : "Back to this caller"}
        </Button>
      )}
      {bill && <LineItems bill={bill} className="mt-2 w-full" />}
    </div>
  );
}

export function ConsoleCheckout({ callerId, ...props }: CheckoutProps & { callerId: string }): ReactNode {
  return (
    <CheckoutProvider key={props.sessionId} {...props}>
      <div className="space-y-3">
        <Bar callerId={callerId} />
        <Card>
          <AgentScreens />
        </Card>
      </div>
    </CheckoutProvider>
  );
}
