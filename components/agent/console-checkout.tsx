"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { isPayingMode } from "@/server/checkout/sessions/modes";
import { AgentScreens } from "@/widget/agent/agent-screens";
import { useCheckout } from "@/widget/session/checkout-context";
import { type CheckoutProps, CheckoutProvider } from "@/widget/session/provider";
import { LineItems } from "@/widget/shell/line-items";
import { MerchantNotice } from "@/widget/shell/merchant-notice";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { ArrowLeftIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";
import { billPage, NO_BILL } from "./caller-pages";
import { CheckoutOutcome, Exits } from "./checkout-outcome";
import { MissingChannels } from "./missing-channels";

type ConsoleCheckoutProps = CheckoutProps & {
  callerId: string;
  handle: string;
  /** The patient's bill that it pays toward, if any. */
  toward: { id: string; reference: string } | null;
};

/** The bill, and the buttons that leave the checkout. Going back cancels the checkout, so that no link or hold outlives it unseen. */
function Bar({ callerId, toward }: Pick<ConsoleCheckoutProps, "callerId" | "toward">): ReactNode {
  const router = useRouter();
  const { view, api, run, busy, refresh } = useCheckout();
  // The browser's Back button restores the page with its first view, which may be out of date.
  useEffect(() => void refresh(), [refresh]);
  const { bill, step } = view;
  const callerPage = bill ? billPage(callerId, toward?.id ?? NO_BILL) : `/agent/callers/${callerId}`;
  async function goBack(): Promise<void> {
    if (await run(() => (bill ? api.cancel.mutate() : api.finish.mutate()))) router.push(callerPage);
  }
  if (step === "ENDED")
    return <Exits callerId={callerId} paymentId={view.status === "COMPLETED" ? view.payment?.id : undefined} />;
  return (
    <div className="flex min-h-10 flex-wrap items-center justify-between gap-x-4">
      {bill && (
        <p className="min-w-0">
          <span className="text-title tabular-nums">{formatMoney(bill.amount)}</span>{" "}
          <span className="text-muted">{toward ? `toward bill ${toward.reference}` : bill.description}</span>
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

/** A checkout that was ended from outside says that nothing was charged, which need not be true of its bill. */
function Body({ handle }: { handle: string }): ReactNode {
  const { status, modes, payment } = useCheckout().view;
  const screens = (
    <Card>
      <AgentScreens />
    </Card>
  );
  const isInDoubt = status === "CANCELED" || status === "EXPIRED" || (status === "COMPLETED" && !payment);
  return isInDoubt && modes.some(isPayingMode) ? <CheckoutOutcome handle={handle} ifUnpaid={screens} /> : screens;
}

export function ConsoleCheckout({ callerId, handle, toward, ...props }: ConsoleCheckoutProps): ReactNode {
  return (
    <CheckoutProvider key={props.sessionId} {...props}>
      <div className="space-y-3">
        <MissingChannels />
        <Bar callerId={callerId} toward={toward} />
        <Body handle={handle} />
        <MerchantNotice />
      </div>
    </CheckoutProvider>
  );
}
