import type { Session } from "@/server/checkout/sessions/model";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import type { AgentContext } from "@/server/staff/agent-context";
import { findOwnCheckout } from "./handles";
import { type OpenCheckout, describeOpenCheckout, openSessions } from "./open-checkouts";
import { type ConsolePayment, consolePayments } from "./payment-rows";

const MAX_PAID_SINCE = 10;

export interface CheckoutOutcome {
  /** The bill's payment, whichever checkout made it. */
  payment: ConsolePayment | null;
  /** This checkout, or the one that has taken its place, while it is open. */
  open: OpenCheckout | null;
  /** What the caller has paid or begun under other references since this checkout began. Any of it may be this bill. */
  since: { paid: ConsolePayment[]; open: OpenCheckout[] };
}

/** A colleague who ends a checkout and takes the money usually does so under a new reference. */
async function begunSince(ctx: Context, session: Session): Promise<CheckoutOutcome["since"]> {
  const { merchantId, customerId, merchantTransactionId, createdAt } = session;
  if (!merchantTransactionId) return { paid: [], open: [] };
  // Read first: a checkout that is paid meanwhile is then seen as open, as paid, or as both.
  const open = (await openSessions(ctx, merchantId, { customerId })).filter(
    (each) => each.bill && each.merchantTransactionId !== merchantTransactionId && each.createdAt >= createdAt,
  );
  const payments = await ctx.db.payment.findMany({
    where: {
      merchantId,
      customerId,
      merchantTransactionId: { not: merchantTransactionId },
      createdAt: { gte: createdAt },
      status: { in: ["PENDING", "AUTHORIZED", "ACCEPTED", "COMPLETED"] },
    },
    orderBy: { createdAt: "desc" },
    take: MAX_PAID_SINCE,
    select: { id: true },
  });
  return {
    paid: await consolePayments(
      ctx,
      payments.map(({ id }) => id),
    ),
    open: await Promise.all(open.map((each) => describeOpenCheckout(ctx, each))),
  };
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
  return { payment, open: open ? await describeOpenCheckout(ctx, open) : null, since: await begunSince(ctx, session) };
}
