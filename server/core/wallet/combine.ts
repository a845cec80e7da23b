import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import type { KnownCustomer } from "../customers/identify";
import { lockWallet } from "../customers/lock-wallet";
import { type Entry, planCombining } from "./combine-plan";
import { detachLater } from "./detach";
import { emitMethodEvent, emitReplacement } from "./events";

/** Every change to a method has left an event, and events are never pruned. */
async function entriesOf(tx: Transaction, { id: customerId, processorCustomerId }: KnownCustomer): Promise<Entry[]> {
  // At the processor a method cannot move between customers, so each one must name its own from here on.
  await tx.paymentMethod.updateMany({
    where: { customerId, processorCustomerId: null },
    data: { processorCustomerId },
  });
  const methods = await tx.paymentMethod.findMany({ where: { customerId, deletedAt: null }, orderBy: { id: "asc" } });
  const changes = await tx.event.groupBy({
    by: ["resourceId"],
    where: { resourceId: { in: methods.map(({ id }) => id) } },
    _max: { createdAt: true },
  });
  return methods.map((method) => ({
    ...method,
    changedAt: changes.find(({ resourceId }) => resourceId === method.id)?._max.createdAt ?? method.createdAt,
  }));
}

export const combineWallets: Context["combineWallets"] = async (
  ctx,
  tx,
  { merchantId, source },
  { local, survivor },
) => {
  const { dropped, kept, defaultId } = planCombining(await entriesOf(tx, local), await entriesOf(tx, survivor));
  const leaving = [...dropped, ...kept.flatMap(({ replaces }) => replaces ?? [])];
  const gone = { deletedAt: ctx.clock.now(), isDefault: false, savedTwice: false };
  // In this order, no statement leaves two defaults or two entries with one fingerprint.
  await tx.paymentMethod.updateMany({ where: { id: { in: leaving.map(({ id }) => id) } }, data: gone });
  await tx.paymentMethod.updateMany({
    where: { customerId: local.id },
    data: { customerId: survivor.id, isDefault: false },
  });

  const change = { owner: await lockWallet(tx, survivor.id), initiator: { merchantId, source } };
  for (const entry of leaving) {
    await emitMethodEvent(ctx, tx, change, "PAYMENT_METHOD_DELETED", { ...entry, ...gone, customerId: survivor.id });
    await detachLater(tx, entry.processorMethodId);
  }
  for (const { entry, replaces } of kept) {
    const isDefault = entry.id === defaultId;
    // A card that must not be retried stays so under either id.
    const blockReason = entry.blockReason ?? replaces?.blockReason ?? null;
    const isChanged =
      entry.customerId === local.id || isDefault !== entry.isDefault || blockReason !== entry.blockReason;
    if (!isChanged && !replaces) continue;
    const formerIds = replaces ? [...entry.formerIds, replaces.id, ...replaces.formerIds] : undefined;
    const stored = await tx.paymentMethod.update({
      where: { id: entry.id },
      data: { isDefault, blockReason, formerIds, savedTwice: false },
    });
    if (isChanged) await emitMethodEvent(ctx, tx, change, "PAYMENT_METHOD_UPDATED", stored);
    if (replaces) await emitReplacement(ctx, tx, change, { ...replaces, customerId: survivor.id }, stored);
  }
};
