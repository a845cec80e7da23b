import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import type { AgentContext } from "@/server/staff/agent-context";
import { findOwnCheckout } from "./handles";
import { type OpenCheckout, describeOpenCheckout, openSessions } from "./open-checkouts";
import { type ConsolePayment, consolePayments } from "./payment-rows";

export interface CheckoutOutcome {
  /** The bill's payment, whichever checkout made it. */
  payment: ConsolePayment | null;
  /** This checkout, or the one that has taken its place, while it is open. */
  open: OpenCheckout | null;
}

/**
 * What became of the bill of an agent's checkout. The checkout's own status does not say: its agent's sign-in may have
 * ended while a card was being charged, or a colleague may have gone on with it.
 */
export async function checkoutOutcome(
  ctx: Context,
  agentContext: AgentContext,
  handle: string,
): Promise<CheckoutOutcome> {
  const session = orNotFound(await findOwnCheckout(ctx, agentContext, handle), "checkout");
  const { id, merchantId, customerId, merchantTransactionId, billPayment } = session;
  const [open] = await openSessions(
    ctx,
    merchantId,
    merchantTransactionId ? { customerId, merchantTransactionId } : { id },
  );
  const [payment = null] = await consolePayments(ctx, billPayment?.customerId === customerId ? [billPayment.id] : []);
  return { payment, open: open ? await describeOpenCheckout(ctx, open) : null };
}
