import type { PaymentMethodSetup } from "@/prisma/generated/client";
import { outageError, plainDecline, ProcessorError, SETUP_ERROR } from "@/server/outside/processor/errors";
import { storedRequest } from "@/server/outside/processor/stored-request";
import type { Decline, ProcessorSetup, SetupRequest } from "@/server/outside/processor/types";
import { elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { fromJson, toJson, type Transaction } from "@/server/platform/database";
import { holdingLease } from "@/server/platform/lease";
import { nextCheckTime, UNLISTED_LIMIT_MS } from "@/server/platform/schedule";
import { lockWallet } from "../customers/lock-wallet";
import { changeMethod } from "./changes";
import type { Consent } from "./consent";
import { detachLater } from "./detach";
import type { MethodExtras, MethodSnapshot, SavePreferences } from "./model";
import { isCustomerPresent, presenceOf } from "./payer";
import { queueSavedAccountCopy } from "./payers-copy";
import { storeMethod } from "./store-method";

const CHECKOUT_ENDED = plainDecline("checkout_ended", "The checkout ended before the method was saved.");

const NO_REPLY = outageError("The processor did not answer. Please try again.");
export const NOT_AUTHENTICATED = plainDecline("setup_intent_authentication_failure", "The card was not authenticated.");

type SetupResult = Omit<ProcessorSetup, "id"> & { id: string | null };

const declined = (decline: Decline, id: string | null): SetupResult => ({
  id,
  status: "DECLINED",
  nextAction: null,
  decline,
});

export function setupRequestOf(
  setup: { id: string; method: MethodSnapshot; consent: Consent | null } & Parameters<typeof presenceOf>[0],
  processorCustomerId: string,
): SetupRequest {
  const presence = presenceOf(setup);
  return { setupId: setup.id, method: setup.method, processorCustomerId, presence, consent: setup.consent };
}

async function hasOutlivedCheckout(
  ctx: Context,
  tx: Transaction,
  { checkoutSessionId }: PaymentMethodSetup,
): Promise<boolean> {
  return checkoutSessionId !== null && !(await ctx.checkout.isOpen(tx, checkoutSessionId));
}

async function sendOrReadSetup(
  ctx: Context,
  setup: PaymentMethodSetup,
  processorCustomerId: string,
  abandon: boolean,
): Promise<SetupResult> {
  const method = fromJson<MethodSnapshot>(setup.method);
  const legacy = (): SetupRequest =>
    setupRequestOf({ ...setup, method, consent: fromJson<Consent | null>(setup.consent) }, processorCustomerId);
  const result = setup.processorSetupId
    ? await ctx.processor.readSetup(setup.processorSetupId)
    : await ctx.processor.setUp(storedRequest(ctx, setup, "setUp", legacy), `${setup.id}:set-up`);
  if (result.nextAction?.type !== "AUTHENTICATE") return result;
  if (setup.shopperPresent || isCustomerPresent(setup.payer)) {
    const canBeAnswered = setup.shopperPresent && !abandon && !(await hasOutlivedCheckout(ctx, ctx.db, setup));
    if (canBeAnswered) return result;
    await ctx.processor.cancelSetup(result.id).catch(() => undefined);
    return declined(NOT_AUTHENTICATED, result.id);
  }
  // Nobody is there to answer the challenge, so the card is attached unauthenticated.
  await ctx.processor.attachMethod(method.processorMethodId, processorCustomerId);
  await ctx.processor.cancelSetup(result.id).catch(() => undefined);
  return { id: result.id, status: "SUCCEEDED", nextAction: null, decline: null };
}

/**
 * A bank account enters the wallet while its micro-deposits are pending, and becomes ACTIVE or INVALIDATED with their
 * outcome.
 */
async function applyToWallet(
  ctx: Context,
  tx: Transaction,
  setup: PaymentMethodSetup,
  result: SetupResult,
): Promise<{ paymentMethodId: string; duplicate: boolean } | null> {
  const method = fromJson<MethodSnapshot>(setup.method);
  const succeeded = result.status === "SUCCEEDED";
  if (setup.paymentMethodId) {
    if (!succeeded && result.status !== "DECLINED") return null;
    await changeMethod(ctx, tx, setup, { id: setup.paymentMethodId, customerId: setup.customerId }, (stored) =>
      stored.processorMethodId === method.processorMethodId ? { status: succeeded ? "ACTIVE" : "INVALIDATED" } : null,
    );
    return null;
  }
  if (!succeeded && result.nextAction?.type !== "VERIFY_WITH_MICRODEPOSITS") return null;
  const preferences = fromJson<SavePreferences>(setup.preferences);
  const stored = await storeMethod(ctx, tx, setup, {
    method,
    extras: fromJson<MethodExtras | null>(setup.methodExtras),
    preferences,
    processorCustomerId: setup.processorCustomerId,
    status: succeeded ? "ACTIVE" : "VERIFICATION_PENDING",
  });
  const { checkoutSessionId, payer } = setup;
  if (checkoutSessionId && payer === "AGENT")
    await ctx.auditWalletChange(ctx, tx, { change: "added", method: stored, within: { checkoutSessionId } });
  return { paymentMethodId: stored.id, duplicate: stored.savedTwice };
}

/** An ended checkout adds nothing to the wallet, however late its challenge is approved. */
async function unlessTooLate(
  ctx: Context,
  tx: Transaction,
  setup: PaymentMethodSetup,
  result: SetupResult,
): Promise<SetupResult> {
  if (setup.paymentMethodId || result.status === "DECLINED") return result;
  // Every transaction locks the wallet before a checkout session.
  await lockWallet(tx, setup.customerId);
  if (!(await hasOutlivedCheckout(ctx, tx, setup))) return result;
  await detachLater(tx, fromJson<MethodSnapshot>(setup.method).processorMethodId, 0);
  return declined(CHECKOUT_ENDED, result.id);
}

async function commitResult(ctx: Context, id: string, reported: SetupResult): Promise<void> {
  await ctx.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT 1 FROM payment_method_setups WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
    const setup = await tx.paymentMethodSetup.findUniqueOrThrow({ where: { id } });
    if (setup.status !== "PENDING") return;
    const result = await unlessTooLate(ctx, tx, setup, reported);
    const saved = await applyToWallet(ctx, tx, setup, result);
    if (saved) await queueSavedAccountCopy(ctx, tx, setup);
    const status = result.status === "SUCCEEDED" ? "COMPLETED" : result.status === "DECLINED" ? "FAILED" : "PENDING";
    await tx.paymentMethodSetup.update({
      where: { id },
      data: {
        ...saved,
        status,
        processorSetupId: result.id ?? undefined,
        sealedRequest: null,
        nextAction: toJson(result.nextAction),
        error: toJson(result.decline),
        nextCheckAt: status === "PENDING" ? nextCheckTime(setup.createdAt, ctx.clock.now()) : null,
      },
    });
    if (setup.checkoutSessionId && (saved || status === "FAILED")) {
      await ctx.checkout.onSetupOutcome(tx, setup.checkoutSessionId, saved?.paymentMethodId ?? null, ctx.clock.now());
    }
  });
}

/** Sends a pending set-up to the processor, or reads how it stands. `abandon` fails one that still waits for 3-D Secure. */
export async function checkSetup(ctx: Context, id: string, { abandon = false } = {}): Promise<void> {
  const setup = await ctx.db.paymentMethodSetup.findUniqueOrThrow({ where: { id }, include: { customer: true } });
  if (setup.status !== "PENDING") return;
  try {
    const call = sendOrReadSetup(
      ctx,
      setup,
      setup.processorCustomerId ?? setup.customer.processorCustomerId ?? "",
      abandon,
    );
    await commitResult(ctx, id, await holdingLease(ctx, "payment_method_setups", id, call));
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    const now = ctx.clock.now();
    // No money is at stake, so a set-up that never gets a reply can simply fail.
    const hasGivenUp = !setup.processorSetupId && elapsedMs(setup.createdAt, now) >= UNLISTED_LIMIT_MS;
    const cannotBegin = !setup.processorSetupId && error.setupFault;
    const decline = cannotBegin ? SETUP_ERROR : (error.refusal ?? (hasGivenUp ? NO_REPLY : null));
    if (decline) return commitResult(ctx, id, declined(decline, null));
    ctx.log.warn({ err: error, setupId: id }, "A processor call gave no outcome");
    await ctx.db.paymentMethodSetup.updateMany({
      where: { id, status: "PENDING" },
      data: { nextCheckAt: nextCheckTime(setup.createdAt, now) },
    });
  }
}
