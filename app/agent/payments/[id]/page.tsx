import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { BackToSearch } from "@/components/agent/back-link";
import { CallerLayout } from "@/components/agent/caller-layout";
import { Exits } from "@/components/agent/checkout-outcome";
import { PaymentPage } from "@/components/agent/payment/payment-page";
import { appContext } from "@/server/app-context";
import { findCaller } from "@/server/backoffice/customers/callers";
import { findPayment } from "@/server/core/payments/repository";
import { openCaller } from "@/server/pages/open-caller";
import { requireAgentContext } from "@/server/pages/require-agent-context";
import { isUuid } from "@/server/platform/ids";

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { merchant } = await requireAgentContext();
  const [ctx, { id }] = [appContext(), await params];
  const payment = (isUuid(id) ? await findPayment(ctx.pool, merchant.id, id) : null) ?? notFound();
  const page = <PaymentPage id={payment.id} />;
  // The payment outlasts a caller who has been anonymized.
  if (!(await findCaller(ctx, merchant, payment.customerId))) return <div className="mx-auto max-w-xl">{page}</div>;
  return (
    <CallerLayout caller={await openCaller(merchant, payment.customerId)}>
      <div className="space-y-3">
        <BackToSearch />
        <Exits callerId={payment.customerId} />
        {page}
      </div>
    </CallerLayout>
  );
}
