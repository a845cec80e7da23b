import type { EventName } from "@/server/core/events/event-names";
import { newEvent } from "@/server/core/events/outbox";
import { withSecretsSealed } from "@/server/core/events/sealed-body";
import { installIdOf } from "@/server/core/install/install";
import { afterRefusedWrite, requireChecked } from "@/server/core/install/restore-check";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import { type Merchant, merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { type Allocation, awaitsMicrodeposits, faultOf, type Payment, type PaymentStatus } from "../model";
import { emailAfterPayment } from "../receipt-emails";
import { isTransactionIdTaken, lockPayment, type PaymentWrite, writePayment, writePaymentInBatch } from "../repository";
import { linkToBill, reserveOnBill } from "../toward-bill";
import { paymentView } from "../view";
import { applyDecision } from "./apply-decision";
import { storeRequests } from "./processor-requests";
import { walletEffectsOf } from "./wallet-effects";

const EVENT_FOR_OUTCOME: Partial<Record<PaymentStatus, EventName>> = {
  AUTHORIZED: "PAYMENT_AUTHORIZED",
  ACCEPTED: "PAYMENT_ACCEPTED",
  COMPLETED: "PAYMENT_SUCCEEDED",
  FAILED: "PAYMENT_FAILED",
  CANCELLED: "PAYMENT_CANCELED",
};

/** More writes in the payment's transaction. Returning false rolls all of it back, as a version conflict does. */
export type TransactionHook = (tx: Transaction, payment: Payment) => Promise<boolean>;

export interface Committed {
  payment: Payment;
  /** The allocations whose calls this process must now make. */
  begun: string[];
}

class LostRace extends Error {}

function newOutcome(before: Payment | null, after: Payment): PaymentStatus | null {
  return before?.outcome === after.outcome && before.attempt === after.attempt ? null : after.outcome;
}

function concernsCheckout(before: Payment | null, after: Payment): boolean {
  return after.payer !== "MERCHANT" && (newOutcome(before, after) !== null || awaitsMicrodeposits(after));
}

const failureCause = (payment: Payment): string =>
  (faultOf(payment) ?? (payment.refusal ? "REQUEST" : "DECLINE")).toLowerCase();

function differs(allocation: Allocation, before: Payment | null): boolean {
  const stored = before?.allocations.find(({ id }) => id === allocation.id);
  return !stored || Object.entries(allocation).some(([column, value]) => Reflect.get(stored, column) !== value);
}

function describeWrite(ctx: Context, before: Payment | null, payment: Payment, merchant: Merchant): PaymentWrite {
  const name = EVENT_FOR_OUTCOME[newOutcome(before, payment) ?? "PENDING"];
  return {
    payment,
    changedAllocations: payment.allocations.filter((allocation) => differs(allocation, before)),
    events: name
      ? [withSecretsSealed(ctx, newEvent(name, payment, paymentView(ctx, payment, merchant), payment.updatedAt))]
      : [],
    email: emailAfterPayment(ctx, merchant, before, payment),
    guard: ctx.isRecovering ? undefined : { charges: payment.allocations.length > (before?.allocations.length ?? 0) },
  };
}

/**
 * The one way in which a payment's status changes. It decides what follows from the working copy `payment`, and commits that
 * together with its event and its effects on the wallet and the checkout. Null means that `before` was out of date.
 */
export async function commitPayment(
  ctx: Context,
  before: Payment | null,
  payment: Payment,
  hook?: TransactionHook,
): Promise<Committed | null> {
  await requireChecked(ctx);
  const now = ctx.clock.now();
  const merchant = await merchantById(ctx, payment.merchantId);
  const added = payment.allocations.filter(({ id }) => !before?.allocations.some((stored) => stored.id === id));
  await linkToBill(ctx, payment);
  const begun = applyDecision(
    payment,
    now,
    added.map(({ id }) => id),
  );
  storeRequests(ctx, { installId: await installIdOf(ctx), merchant }, before, payment);
  payment.version = (before?.version ?? 0) + 1;
  payment.updatedAt = now;

  const walletEffects = walletEffectsOf(ctx, before, payment);
  const tellsCheckout = concernsCheckout(before, payment);
  const inTransaction = async (tx: Transaction): Promise<boolean> => {
    // Each transaction locks the payment before the wallet or a session, so that no two can deadlock.
    if (before) await lockPayment(tx, payment.id);
    for (const effect of walletEffects) await effect(tx);
    const written = await writePayment(tx, describeWrite(ctx, before, payment, merchant));
    if (!written || (hook && !(await hook(tx, payment)))) throw new LostRace();
    if (tellsCheckout) await ctx.checkout.onPaymentOutcome(tx, payment.id, now);
    if (payment.billId && added.length > 0) await reserveOnBill(ctx, tx, merchant, before, payment);
    return true;
  };
  // A write that locks a bill joins no batch, where a busy bill would hold up other payments.
  const writing =
    hook || tellsCheckout || payment.billId || walletEffects.length > 0
      ? ctx.db.$transaction(inTransaction)
      : writePaymentInBatch(ctx, describeWrite(ctx, before, payment, merchant));
  const written = await writing.catch((error: unknown) =>
    error instanceof LostRace || isTransactionIdTaken(error) ? false : afterRefusedWrite(ctx, error).then(() => false),
  );
  if (!written) return null;

  const outcome = newOutcome(before, payment);
  if (outcome) ctx.metrics.paymentOutcomes.inc({ outcome });
  if (outcome === "FAILED") ctx.metrics.paymentFailures.inc({ cause: failureCause(payment) });
  return { payment, begun };
}

export function auditHookOf({ audit }: ApiCaller): TransactionHook | undefined {
  return audit && ((tx, payment) => audit(tx, payment).then(() => true));
}
