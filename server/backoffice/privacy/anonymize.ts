import { closeSession } from "@/server/checkout/sessions/close";
import { loadSession } from "@/server/checkout/sessions/load";
import { lockWallet } from "@/server/core/customers/lock-wallet";
import { changeMethod } from "@/server/core/wallet/changes";
import { detachLater } from "@/server/core/wallet/detach";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import { plainDecline } from "@/server/outside/processor/errors";
import { addMs, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { fromJson, toJson, type Transaction } from "@/server/platform/database";
import { addJob } from "@/server/platform/jobs";
import { Problem } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { allowedCustomer } from "../customers/detail";
import { eraseEvents } from "./erase-events";
import { type Holding, HOLDINGS } from "./holdings";
import { requireMoneyFinished } from "./unfinished-money";

export const ERASE_AGAIN_TASK = "erase-customer-again";

/** Outlasts any request or webhook that was in flight, and so could still store something of the customer's. */
const ERASE_AGAIN_MS = 5 * MINUTE_MS;
const CLOSE_WAIT_MS = 10 * SECOND_MS;
const SETUP_ENDED = plainDecline("processing_error", "The set-up was ended before it finished.");

async function endCheckouts(ctx: Context, customerId: string): Promise<void> {
  const open = await ctx.db.checkoutSession.findMany({ where: { customerId, status: "CREATED" } });
  for (const { id } of open) await closeSession(ctx, await loadSession(ctx, id), "CANCELED", CLOSE_WAIT_MS);
}

/** Returns the processor's ids of the set-ups that it ended. */
async function endSetups(tx: Transaction, customerId: string): Promise<string[]> {
  const ended = await tx.paymentMethodSetup.updateManyAndReturn({
    where: { customerId, status: "PENDING" },
    data: { status: "FAILED", error: toJson(SETUP_ENDED), nextCheckAt: null },
  });
  for (const { method } of ended) await detachLater(tx, fromJson<MethodSnapshot>(method).processorMethodId);
  return ended.flatMap(({ processorSetupId }) => processorSetupId ?? []);
}

async function emptyWallet(ctx: Context, tx: Transaction, customerId: string): Promise<void> {
  const gone = { deletedAt: ctx.clock.now(), isDefault: false };
  for (const method of await tx.paymentMethod.findMany({ where: { customerId, deletedAt: null } })) {
    await changeMethod(ctx, tx, { merchantId: method.merchantId, source: "dashboard" }, method, () => gone);
    await detachLater(tx, method.processorMethodId, 0);
  }
}

async function eraseHolding(tx: Transaction, { table, rows, erase }: Holding, customerId: string): Promise<void> {
  if (!erase) return;
  const columns = (values: object): string =>
    Object.entries(values)
      .map(([column, value]) => `"${column}" = ${value}`)
      .join(", ");
  const change = erase === "DELETE" ? `DELETE FROM ${table}` : `UPDATE ${table} SET ${columns(erase)}`;
  await tx.$executeRawUnsafe(`${change} WHERE ${rows}`, customerId);
}

/** Erases all or nothing. `alongside` runs in the same transaction. */
export async function eraseCustomer(
  ctx: Context,
  id: string,
  alongside?: (tx: Transaction) => Promise<void>,
): Promise<void> {
  // Ending a checkout releases what it has begun. Anything else is refused before a checkout is ended for nothing.
  await requireMoneyFinished(ctx.db, id, { checkoutSessions: { none: { status: "CREATED" } } });
  await endCheckouts(ctx, id);
  const processorSetupIds = await ctx.db.$transaction(async (tx) => {
    // Locked in the order in which payments and set-ups take them. The customer's row holds back any new record.
    const setupIds = await endSetups(tx, id);
    await tx.$executeRaw`SELECT FROM payments WHERE "customerId" = ${id}::uuid ORDER BY id FOR NO KEY UPDATE`;
    if ((await lockWallet(tx, id)).id !== id)
      throw new Problem("wrong-state", "This customer has just been merged with another. Reload the page");
    await tx.$executeRaw`SELECT FROM customers WHERE id = ${id}::uuid FOR UPDATE`;
    await requireMoneyFinished(tx, id);
    if (await tx.checkoutSession.count({ where: { customerId: id, status: "CREATED" } }))
      throw new Problem("wrong-state", "This customer is in a checkout at this moment. Try again shortly");
    await tx.customer.updateMany({
      where: { OR: [{ id }, { mergedIntoId: id }] },
      data: { anonymizedAt: ctx.clock.now() },
    });
    await emptyWallet(ctx, tx, id);
    await eraseEvents(tx, id);
    for (const holding of HOLDINGS) await eraseHolding(tx, holding, id);
    await alongside?.(tx);
    return setupIds;
  });
  // If this fails, the token is still detached by its job.
  for (const setupId of processorSetupIds) await ctx.processor.cancelSetup(setupId).catch(() => undefined);
}

/** It can be repeated, to erase what a merchant has sent since, and consents whose retention has ended. */
export async function anonymizeCustomer(ctx: Context, actor: Actor, scope: Scope, askedId: string): Promise<void> {
  const { id, merchantId } = await allowedCustomer(ctx, scope, askedId);
  await eraseCustomer(ctx, id, async (tx) => {
    await recordAudit(
      ctx,
      actor,
      { action: "customer.anonymized", merchantId, recordType: "customer", recordId: id },
      tx,
    );
    const runAt = addMs(new Date(), ERASE_AGAIN_MS);
    await addJob(tx, ERASE_AGAIN_TASK, { customerId: id }, { runAt, maxAttempts: 25, key: `erase ${id}` });
  });
}
