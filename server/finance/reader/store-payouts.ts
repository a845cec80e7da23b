import type { Balance, Payout } from "@/prisma/generated/client";
import type { PayoutStatus } from "@/prisma/generated/enums";
import type { ProcessorPayout } from "@/server/outside/processor/balances";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { idFor } from "../balances";
import { settle } from "./write";

/** A reply that was overtaken by a later one must not move a payout back. */
const PROGRESS: Record<PayoutStatus, number> = { PENDING: 0, IN_TRANSIT: 1, PAID: 2, FAILED: 3, CANCELLED: 3 };

/** What was over a week old when Tandem began to read a balance. It is read slowly, and is no news to anyone. */
export function isHistory(balance: Pick<Balance, "createdAt">, createdAt: Date): boolean {
  return createdAt < addMs(balance.createdAt, -7 * DAY_MS);
}

function itemizationOf({ items }: ProcessorPayout): Pick<Payout, "itemization" | "itemsAfter"> {
  return items === "READY" ? { itemization: "READING", itemsAfter: "" } : { itemization: items, itemsAfter: null };
}

function changesTo(stored: Payout, read: ProcessorPayout): Partial<Payout> | null {
  if (PROGRESS[read.status] < PROGRESS[stored.status]) return null;
  const { status, arrivalDate, failureCode } = read;
  const traceId = read.traceId ?? stored.traceId;
  const hasNewItems =
    stored.itemization === "WAITING"
      ? read.items !== "WAITING"
      : stored.itemization === "UNAVAILABLE" && read.items === "READY";
  const hasNewStatus = status !== stored.status;
  if (!hasNewStatus && !hasNewItems && traceId === stored.traceId && arrivalDate === stored.arrivalDate) return null;
  return {
    status,
    arrivalDate,
    traceId,
    failureCode,
    ...(hasNewItems && itemizationOf(read)),
    ...((hasNewStatus || hasNewItems) && { needsDividing: true }),
  };
}

/** Stores payouts as they were just read, with all that follows. Returns the processor's ids of those that are new. */
export async function storePayouts(
  ctx: Context,
  tx: Transaction,
  balanceId: string,
  page: ProcessorPayout[],
): Promise<string[]> {
  if (page.length === 0) return [];
  const balance = await tx.balance.findUniqueOrThrow({ where: { id: balanceId } });
  const known = await tx.payout.findMany({ where: { id: { in: page.map(({ id }) => idFor(id)) } } });
  const added = [];
  let hasChanged = false;
  for (const read of page) {
    const stored = known.find(({ processorId }) => processorId === read.id);
    const data = stored && changesTo(stored, read);
    if (data) await tx.payout.update({ where: { id: stored.id }, data });
    hasChanged ||= Boolean(data) || !stored;
    if (stored) continue;
    const { id, items: _items, ...facts } = read;
    added.push({
      ...facts,
      ...itemizationOf(read),
      id: idFor(id),
      balanceId,
      processorId: id,
      ownerId: balance.ownerId,
      historicStatus: isHistory(balance, read.createdAt) ? read.status : null,
      needsDividing: true,
    });
  }
  if (added.length > 0) await tx.payout.createMany({ data: added });
  if (hasChanged) await settle(ctx, tx, balanceId);
  return added.map(({ processorId }) => processorId);
}
