import { z } from "zod";
import type { SessionGate } from "@/server/checkout/sessions/create";
import type { Session } from "@/server/checkout/sessions/model";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { uuid } from "@/server/platform/fields";
import { invalidField, Problem } from "@/server/platform/problems";
import {
  checkoutKey,
  describeOpenCheckout,
  endCheckout,
  keyOf,
  MAX_OPEN,
  type OpenCheckout,
  openSessions,
} from "./open-checkouts";
import { type ConsolePayment, consolePayments } from "./payment-rows";

/**
 * Two things make the console ask before it starts a payment: a checkout that is open for the caller, and the same
 * amount paid in the last day. An answer names what the agent was shown, so it covers nothing that came later.
 */

const keys = z.array(checkoutKey).max(MAX_OPEN).default([]);

export const confirmation = z
  .object({
    /** The open checkouts to end, and those to leave open. */
    end: keys,
    keep: keys,
    /** The payments in spite of which another is wanted. */
    paid: z.array(uuid).max(1000).default([]),
  })
  .prefault({});

export interface Intent {
  merchantId: string;
  callerId: string;
  amount: number;
  confirmed: z.output<typeof confirmation>;
}

export const NEEDS_CONFIRMATION =
  "This caller has an open checkout or a recent payment. Confirm that another is wanted";

/** A checkout that the agent chose to end may have been paid first. That counts whatever its amount. */
async function paidLately(tx: Transaction, intent: Intent, now: Date): Promise<string[]> {
  const { merchantId, callerId: customerId, amount, confirmed } = intent;
  const dayAgo = addMs(now, -DAY_MS);
  const sessions = await tx.checkoutSession.findMany({
    where: { merchantId, customerId, expiresAt: { gt: dayAgo } },
    select: { id: true, merchantTransactionId: true, paymentId: true },
  });
  const toEnd = sessions.filter((session) => confirmed.end.includes(keyOf(session)));
  const payments = await tx.payment.findMany({
    where: {
      merchantId,
      customerId,
      OR: [
        {
          status: { in: ["AUTHORIZED", "ACCEPTED", "COMPLETED"] },
          allocations: { some: { current: true, stateChangedAt: { gt: dayAgo } } },
        },
        // While its checkout is open, the other rule asks about it.
        { status: "PENDING", abandonedAt: null, checkoutSessions: { none: { customerId, status: "CREATED" } } },
      ],
    },
    orderBy: { createdAt: "desc" },
    select: { id: true, merchantTransactionId: true, amount: true, capturedAmount: true, refundedAmount: true },
  });
  return payments
    .filter(({ capturedAmount, refundedAmount }) => capturedAmount === 0 || refundedAmount < capturedAmount)
    .filter(
      (payment) =>
        [payment.amount, payment.capturedAmount - payment.refundedAmount].includes(amount) ||
        toEnd.some(
          (each) => each.paymentId === payment.id || each.merchantTransactionId === payment.merchantTransactionId,
        ),
    )
    .map(({ id }) => id);
}

/** `open` has to be read first: a checkout that is paid meanwhile is then seen as open, as paid, or as both. */
async function requireConfirmed(
  ctx: Context,
  tx: Transaction,
  intent: Intent,
  open: { id: string }[],
  allowed: string[],
): Promise<void> {
  const paid = await paidLately(tx, intent, ctx.clock.now());
  if (open.some((each) => !allowed.includes(keyOf(each))) || paid.some((id) => !intent.confirmed.paid.includes(id)))
    throw new Problem("transaction-conflict", NEEDS_CONFIRMATION);
}

async function openBills(ctx: Context, { merchantId, callerId }: Intent): Promise<Session[]> {
  return (await openSessions(ctx, merchantId, { customerId: callerId })).filter(({ bill }) => bill);
}

export function doublePaymentGate(ctx: Context, intent: Intent): SessionGate {
  const { merchantId, callerId: customerId } = intent;
  const { end, keep } = intent.confirmed;
  return {
    async makeWay(replaced) {
      if (replaced && keep.includes(keyOf(replaced)))
        throw invalidField("/reference", "The open checkout has this reference. End it, or use another reference");
      const open = await openBills(ctx, intent);
      await requireConfirmed(ctx, ctx.db, intent, open, [...end, ...keep]);
      for (const session of open) if (end.includes(keyOf(session))) await endCheckout(ctx, session);
    },
    // Ending a checkout calls the processor, so it is done with no lock held, and the rules are checked again here.
    async admit(tx) {
      await lockNames(tx, [`caller ${merchantId} ${customerId}`]);
      const open = await tx.checkoutSession.findMany({
        where: { merchantId, customerId, status: "CREATED", parentId: null, merchantTransactionId: { not: null } },
        select: { id: true },
      });
      await requireConfirmed(ctx, tx, intent, open, keep);
    },
  };
}

export interface Doubts {
  open: OpenCheckout[];
  paid: ConsolePayment[];
}

/** What the agent is asked about. */
export async function doubtsAbout(ctx: Context, intent: Intent): Promise<Doubts> {
  const open = await Promise.all((await openBills(ctx, intent)).map((each) => describeOpenCheckout(ctx, each)));
  return { open, paid: await consolePayments(ctx, await paidLately(ctx.db, intent, ctx.clock.now())) };
}
