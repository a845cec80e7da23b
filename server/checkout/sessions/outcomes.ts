import type { CheckoutListener } from "@/server/core/events/checkout-listener";
import { loadPayment } from "@/server/core/payments/repository";
import type { Transaction } from "@/server/platform/database";
import { countedSetups } from "./counted-setups";
import { withParentSession } from "./load";
import { hasMode, MAX_FAILED_SETUPS, sessionFrom } from "./model";
import { openSessionIds } from "./open-for-bill";
import { endSession, statusForBill } from "./status";

/** What the outcome of a payment or a set-up does to the sessions that wait for it. */

async function onPaymentOutcome(tx: Transaction, paymentId: string, now: Date): Promise<void> {
  const payment = await loadPayment(tx, paymentId);
  const ids = await openSessionIds(tx, payment.merchantId, payment.merchantTransactionId);
  if (ids.length === 0) return;
  const open = await tx.checkoutSession.findMany({
    where: { id: { in: ids }, status: "CREATED" },
    // A parent is always locked before its link.
    orderBy: { parentId: { sort: "asc", nulls: "first" } },
  });
  const exceptLinks = open.map(({ id }) => id);
  for (const session of open.map(sessionFrom)) {
    const status = statusForBill(session, payment);
    if (status) await endSession(tx, session.id, { status, now, exceptLinks });
  }
}

/** Ends a session that was for nothing but saving a method. */
async function onSetupOutcome(
  tx: Transaction,
  sessionId: string,
  paymentMethodId: string | null,
  now: Date,
): Promise<void> {
  const session = sessionFrom(await tx.checkoutSession.findUniqueOrThrow({ where: { id: sessionId } }));
  if (session.status !== "CREATED") return;
  if (!paymentMethodId) {
    const failures = (await countedSetups(tx, sessionId)).filter(({ status }) => status === "FAILED").length;
    // A session with a bill stays open for its payment, though it takes no more tries at saving.
    if (failures >= MAX_FAILED_SETUPS && !session.bill) await endSession(tx, sessionId, { status: "FAILED", now });
    return;
  }
  for (const each of await withParentSession(tx, session)) {
    await tx.checkoutSession.updateMany({ where: { id: each.id, status: "CREATED" }, data: { paymentMethodId } });
    const isDone = !hasMode(each, "PAYMENT", "PAYMENT_WITH_WALLET", "WALLET", "PAYMENT_METHOD_SELECT");
    if (isDone) await endSession(tx, each.id, { status: "COMPLETED", now, exceptLinks: [sessionId] });
  }
}

async function isOpen(tx: Transaction, sessionId: string): Promise<boolean> {
  const rows = await tx.$queryRaw<{ isOpen: boolean }[]>`
    SELECT status = 'CREATED' AS "isOpen" FROM checkout_sessions
    WHERE id IN (${sessionId}::uuid, (SELECT "parentId" FROM checkout_sessions WHERE id = ${sessionId}::uuid))
    ORDER BY "parentId" NULLS FIRST FOR NO KEY UPDATE`;
  return rows.every((row) => row.isOpen);
}

export const CHECKOUT_LISTENER: CheckoutListener = { onPaymentOutcome, onSetupOutcome, isOpen };
