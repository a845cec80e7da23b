import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { CallerLayout } from "@/components/agent/caller-layout";
import { ConsoleCheckout } from "@/components/agent/console-checkout";
import { openCaller } from "@/server/pages/open-caller";
import { findOwnCheckout } from "@/server/backoffice/console/checkouts";
import { requireAgentContext } from "@/server/pages/require-agent-context";
import { appContext } from "@/server/app-context";
import { loadCheckoutProps } from "@/widget/checkout-props";

export default async function CheckoutPage({ params }: { params: Promise<{ handle: string }> }): Promise<ReactNode> {
  const desk = await requireAgentContext();
  const ctx = appContext();
  const session = (await findOwnCheckout(ctx, desk, (await params).handle)) ?? notFound();
  const [caller, checkout] = await Promise.all([
    openCaller(desk.merchant, session.customerId),
    loadCheckoutProps(ctx, session.id),
  ]);
  if (!checkout) notFound();
  return (
    <CallerLayout caller={caller}>
      <ConsoleCheckout {...checkout} callerId={caller.id} />
    </CallerLayout>
  );
}
