import { blockReasonOf, lacksAgreement } from "@/server/core/wallet/blocks";
import { changeMethod } from "@/server/core/wallet/changes";
import { detachLater } from "@/server/core/wallet/detach";
import { invalidateIfUnusable } from "@/server/core/wallet/invalidate";
import { rereadMethod } from "@/server/core/wallet/lost-records";
import { storeMethod } from "@/server/core/wallet/store-method";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import type { Allocation, Payment } from "../model";

type Effect = (tx: Transaction) => Promise<void>;

function saveEffect(ctx: Context, payment: Payment, allocation: Allocation): Effect | null {
  const { saveAs, method, methodExtras: extras, processorCustomerId } = allocation;
  if (!saveAs) return null;
  // A debit that has only been accepted can still bounce.
  const hasSucceeded = payment.status === "COMPLETED" || payment.status === "AUTHORIZED";
  if (allocation.current && hasSucceeded && allocation.state !== "CANCELLED") {
    return async (tx) => {
      const saved = await storeMethod(ctx, tx, payment, {
        method,
        extras,
        preferences: saveAs,
        status: "ACTIVE",
        processorCustomerId,
      });
      Object.assign(allocation, { saveAs: null, paymentMethodId: saved.id, savedToWallet: true });
      if (payment.payer === "AGENT")
        await ctx.auditWalletChange(ctx, tx, { change: "added", method: saved, within: { paymentId: payment.id } });
    };
  }
  // A bank account is never detached here: a new debit on its token may be under way for days before it is in the
  // wallet.
  if (method.type !== "CARD" || (allocation.state !== "CANCELLED" && allocation.state !== "REFUNDED")) return null;
  // The processor attached the card when it was authorized, but it never reached the wallet.
  return async (tx) => {
    await detachLater(tx, method.processorMethodId);
    allocation.saveAs = null;
  };
}

function returnEffect(ctx: Context, before: Payment | null, payment: Payment, allocation: Allocation): Effect | null {
  const { paymentMethodId, error, method } = allocation;
  const wasKnown = before?.allocations.some((stored) => stored.id === allocation.id && stored.error);
  if (method.type !== "BANK_ACCOUNT" || !paymentMethodId || !error || wasKnown) return null;
  return (tx) => invalidateIfUnusable(ctx, tx, payment.merchantId, paymentMethodId, [error.code, error.declineCode]);
}

/** A saved method that the processor itself refuses may be one that it has lost, with no event to say so. */
function rereadEffect(ctx: Context, before: Payment | null, allocation: Allocation): Effect | null {
  const wasSending = before?.allocations.some(({ id, state }) => id === allocation.id && state === "AUTH_INITIALIZED");
  if (!wasSending || !allocation.paymentMethodId || allocation.error?.fault !== "REQUEST") return null;
  return (tx) => rereadMethod(ctx, tx, allocation.method.processorMethodId);
}

/** A final decline blocks a saved card, and an approval that its holder asked for lifts the block. */
function blockEffect(ctx: Context, before: Payment | null, payment: Payment, allocation: Allocation): Effect | null {
  const { paymentMethodId: id, error, method, methodExtras, authorizedAmount } = allocation;
  const earlier = before?.allocations.find((stored) => stored.id === allocation.id);
  if (method.type !== "CARD" || !id || !earlier) return null;
  const reason = error && !earlier.error ? blockReasonOf(error) : null;
  const isLifted = methodExtras?.neededHolder && authorizedAmount > 0 && earlier.authorizedAmount === 0;
  if (!reason && !isLifted) return null;
  const initiator = { merchantId: payment.merchantId, source: payment.source };
  return async (tx) => {
    await changeMethod(ctx, tx, initiator, { id, customerId: payment.customerId }, (stored) => {
      const isOtherCard = stored.fingerprint !== method.fingerprint;
      return isOtherCard || (reason && lacksAgreement(stored.blockReason)) ? null : { blockReason: reason };
    });
  };
}

/**
 * What a change to a payment does to the wallet: it saves a method that has paid, invalidates an account whose debit
 * was returned for good, and blocks a card that must not be retried. Effects may amend `payment`.
 */
export function walletEffectsOf(ctx: Context, before: Payment | null, payment: Payment): Effect[] {
  return payment.allocations
    .flatMap((allocation) => [
      saveEffect(ctx, payment, allocation),
      returnEffect(ctx, before, payment, allocation),
      blockEffect(ctx, before, payment, allocation),
      rereadEffect(ctx, before, allocation),
    ])
    .filter((effect) => effect !== null);
}
