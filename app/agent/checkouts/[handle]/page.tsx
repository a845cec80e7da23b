import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { CallerLayout } from "@/components/agent/caller-layout";
import { CheckoutOutcome, Exits } from "@/components/agent/checkout-outcome";
import { ConsoleCheckout } from "@/components/agent/console-checkout";
import { openCaller } from "@/server/pages/open-caller";
import { billOfCheckout } from "@/server/backoffice/console/open-checkouts";
import { findOwnCheckout } from "@/server/backoffice/console/handles";
import { requireAgentContext } from "@/server/pages/require-agent-context";
import { appContext } from "@/server/app-context";
import { loadCheckoutProps } from "@/widget/checkout-props";

export default async function CheckoutPage({ params }: { params: Promise<{ handle: string }> }): Promise<ReactNode> {
  const desk = await requireAgentContext();
  const [ctx, { handle }] = [appContext(), await params];
  const session = (await findOwnCheckout(ctx, desk, handle)) ?? notFound();
  const caller = await openCaller(desk.merchant, session.customerId);
  if (session.status === "CREATED" && session.signInId && session.signInId !== desk.signInId)
    return (
      <CallerLayout caller={caller}>
        <div className="space-y-3">
          <Exits callerId={caller.id} />
          <CheckoutOutcome handle={handle} />
        </div>
      </CallerLayout>
    );
  const checkout = (await loadCheckoutProps(ctx, session.id)) ?? notFound();
  return (
    <CallerLayout caller={caller}>
      <ConsoleCheckout {...checkout} callerId={caller.id} handle={handle} toward={await billOfCheckout(ctx, session)} />
    </CallerLayout>
  );
}
