import { isMissing } from "@/server/outside/processor/errors";
import type { MethodState } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { lockWallet } from "../customers/lock-wallet";
import { ACCOUNT_BLOCKED, blockAfterChange } from "./blocks";
import { changeMethod, removeEntry } from "./changes";
import { detachLater } from "./detach";
import { confirmCustomer, requireOwnAccount } from "./lost-records";
import type { PaymentMethod } from "./model";

function blockOf(stored: PaymentMethod, { method, isBlocked }: MethodState): Partial<PaymentMethod> {
  if (stored.type === "CARD") return { blockReason: blockAfterChange(stored, method) };
  if (isBlocked) return stored.status === "ACTIVE" ? { status: "INVALIDATED", blockReason: ACCOUNT_BLOCKED } : {};
  return stored.blockReason === ACCOUNT_BLOCKED ? { status: "ACTIVE", blockReason: null } : {};
}

function mirrored(stored: PaymentMethod, state: MethodState): Partial<PaymentMethod> {
  const { type: _type, holderName, zipCode, ...facts } = state.method;
  return {
    ...facts,
    ...blockOf(stored, state),
    funding: state.funding,
    routingNumber: state.routingNumber,
    holderName: holderName ?? undefined,
    zipCode: zipCode ?? undefined,
  };
}

async function mirror(ctx: Context, tx: Transaction, known: PaymentMethod, state: MethodState | null): Promise<void> {
  const { id, customerId, type, processorMethodId } = known;
  const initiator = { merchantId: known.merchantId, source: null };
  // A method with no customer has been detached, unless it is a bank account that still awaits verification.
  if (!state || (!state.processorCustomerId && known.status !== "VERIFICATION_PENDING")) {
    await removeEntry(ctx, tx, initiator, known);
    return;
  }
  const twin = await tx.paymentMethod.findFirst({
    where: { customerId, type, fingerprint: state.method.fingerprint, deletedAt: null, id: { not: id } },
  });
  if (!twin) {
    await changeMethod(ctx, tx, initiator, known, (stored) => mirrored(stored, state));
    return;
  }
  // The holder has saved the reissued card already, and a wallet has one entry for each card.
  await removeEntry(ctx, tx, initiator, known);
  await detachLater(tx, processorMethodId);
  if (known.isDefault && !twin.manufacturerCard)
    await changeMethod(ctx, tx, initiator, twin, () => ({ isDefault: true }));
}

/** Null if the processor has lost the method, or the customer that it is attached to. */
async function stateOf(ctx: Context, processorMethodId: string): Promise<MethodState | null> {
  try {
    const state = await ctx.processor.readMethod(processorMethodId);
    return !state.processorCustomerId || (await confirmCustomer(ctx, state.processorCustomerId)) ? state : null;
  } catch (error) {
    if (!isMissing(error)) throw error;
    await requireOwnAccount(ctx);
    return null;
  }
}

const MAX_READS = 3;

/** Syncs a method that was updated, blocked, detached or lost at the processor. */
export async function syncMethod(ctx: Context, processorMethodId: string): Promise<void> {
  for (let reads = 0; reads < MAX_READS; reads++) {
    const known = await ctx.db.paymentMethod.findFirst({ where: { processorMethodId, deletedAt: null } });
    if (!known) return;
    const state = await stateOf(ctx, processorMethodId);
    const isDone = await ctx.db.$transaction(async (tx) => {
      await lockWallet(tx, known.customerId);
      // An edit that landed while the processor was being read may be newer than what was read.
      const stored = await tx.paymentMethod.findUnique({ where: { id: known.id } });
      if (JSON.stringify(stored) !== JSON.stringify(known)) return false;
      await mirror(ctx, tx, known, state);
      return true;
    });
    if (isDone) return;
  }
  throw new Error("The method kept changing while the processor was read");
}
