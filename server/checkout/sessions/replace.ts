import { customerById, mayStandFor } from "@/server/core/customers/customers";
import type { KnownCustomer } from "@/server/core/customers/identify";
import { areOneCustomer } from "@/server/core/customers/survivors";
import type { Merchant } from "@/server/core/merchants/merchants";
import { otherCustomersPayment } from "@/server/core/payments/create";
import { isUnpaid, attemptsLeft, type Payment } from "@/server/core/payments/model";
import { problemWith } from "@/server/core/payments/problems";
import { findPaymentByTransaction } from "@/server/core/payments/repository";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { visiblePaymentOf } from "./attempts";
import { closeSession } from "./close";
import { loadSession } from "./load";
import type { Session } from "./model";
import { refreshSession } from "./open";
import { openSessionIds } from "./open-for-bill";

const RELEASE_WAIT_MS = 5 * SECOND_MS;

export interface Claim {
  merchant: Merchant;
  merchantTransactionId: string;
  customer: KnownCustomer;
  /** A merchant's guests cannot be told apart, so any of them is taken for any other. A caller in the console is not. */
  matchesAnyGuest: boolean;
}

async function isClaimants(ctx: Context, { customer, matchesAnyGuest }: Claim, customerId: string): Promise<boolean> {
  if (
    (await areOneCustomer(ctx.db, customerId, customer.id)) ||
    (matchesAnyGuest && (await customerById(ctx, customerId)).guest)
  )
    return true;
  return mayStandFor(ctx, customerId, customer.id);
}

async function openSessionFor(ctx: Context, { merchant, merchantTransactionId }: Claim): Promise<Session | null> {
  const ids = await openSessionIds(ctx.pool, merchant.id, merchantTransactionId);
  if (ids.length === 0) return null;
  const row = await ctx.db.checkoutSession.findFirst({
    where: { id: { in: ids }, parentId: null },
    select: { id: true },
  });
  const session = row && (await refreshSession(ctx, await loadSession(ctx, row.id))).session;
  return session?.status === "CREATED" ? session : null;
}

/** `canBeEnded`: the attempt under way, if there is one, belongs to the session that is being replaced. */
async function checkPayment(ctx: Context, claim: Claim, payment: Payment, canBeEnded: boolean): Promise<void> {
  const { merchant } = claim;
  const isEnding = payment.status === "PENDING" && (canBeEnded || payment.abandonedAt !== null);
  if (!isUnpaid(payment) && !isEnding)
    throw problemWith(
      ctx,
      payment,
      merchant,
      "transaction-conflict",
      `This merchantTransactionId belongs to a ${payment.status} payment`,
    );
  if (attemptsLeft(payment) <= 0) throw problemWith(ctx, payment, merchant, "attempts-used-up");
  if (!(await isClaimants(ctx, claim, payment.customerId))) throw otherCustomersPayment(ctx, payment, merchant);
}

/**
 * Makes way for a new session on a bill: ends the open one, and the attempt that its shopper left unfinished. Throws if
 * the bill is another customer's, or cannot be paid again.
 */
export async function replaceOpenSession(
  ctx: Context,
  claim: Claim,
  beforeEnding?: (open: Session | null) => Promise<void>,
): Promise<void> {
  const { merchant, merchantTransactionId } = claim;
  const open = await openSessionFor(ctx, claim);
  const payment = open ? open.billPayment : await findPaymentByTransaction(ctx, merchant.id, merchantTransactionId);
  if (payment) await checkPayment(ctx, claim, payment, open !== null && visiblePaymentOf(open) !== null);
  if (open && !(await isClaimants(ctx, claim, open.customerId)))
    throw new Problem(
      "transaction-conflict",
      "This merchantTransactionId belongs to another customer's checkout session",
    );
  await beforeEnding?.(open);
  if (!open) return;
  // The attempt may have been too far along to stop, or have begun only now.
  const { billPayment } = await closeSession(ctx, open, "CANCELED", RELEASE_WAIT_MS);
  if (billPayment) await checkPayment(ctx, claim, billPayment, false);
}
