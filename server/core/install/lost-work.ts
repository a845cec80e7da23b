import type { Charge, ProcessorRefund } from "@/server/outside/processor/types";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { inChunks } from "@/server/platform/iterables";
import type { InstallState } from "./install";
import { captureMarkOf } from "./marks";

/**
 * Finds the work of this install that the processor has and the database lacks. A call is stored before it is made, and
 * the database is read after the processor, so work that another copy has in flight is never taken for lost.
 */

const PAGE_SIZE = 100;
/** The clocks of Tandem and the processor may differ, and a call is made some time after it is stored. */
const CLOCK_MARGIN_MS = 10 * MINUTE_MS;
const BEFORE_CAPTURE = ["AUTH_INITIALIZED", "ACTION_REQUIRED", "AUTHORIZED"];

/**
 * - `marked`: it has this install's mark.
 * - `ours`: version 0.1.0 made it, for a payment, a customer or an open checkout that this database has.
 * - `perhaps-ours`: version 0.1.0 made it, here or in another install on the same account.
 */
export type Origin = "marked" | "ours" | "perhaps-ours";
export type Lost<Item> = Item & { origin: Origin };

export interface LostWork {
  charges: Lost<Charge>[];
  /** Credits and rollbacks too. */
  refunds: Lost<ProcessorRefund>[];
}

interface Sorted<Item> {
  lost: Lost<Item>[];
  /** The database has the processor's reply to one of them, so it has all that was begun before that one. */
  hasRecorded: boolean;
}

const uuidsIn = (ids: (string | null)[]): string[] => ids.filter((id): id is string => id !== null && isUuid(id));

async function concernsStored({ db }: Context, charge: Charge): Promise<boolean> {
  const { paymentId, processorCustomerId, merchantTransactionId } = charge;
  const counts = await Promise.all([
    db.payment.count({ where: { id: { in: uuidsIn([paymentId]) } } }),
    processorCustomerId && db.customer.count({ where: { processorCustomerId } }),
    merchantTransactionId && db.checkoutSession.count({ where: { merchantTransactionId, status: "CREATED" } }),
  ]);
  return counts.some(Boolean);
}

async function sortCharges(ctx: Context, installId: string, charges: Charge[]): Promise<Sorted<Charge>> {
  const allocations = await ctx.db.allocation.findMany({
    where: { id: { in: uuidsIn(charges.map(({ allocationId }) => allocationId)) } },
    select: { id: true, state: true, processorPaymentId: true },
  });
  const lost: Lost<Charge>[] = [];
  for (const charge of charges) {
    const { mark, status } = charge;
    const stored = allocations.find(({ id }) => id === charge.allocationId);
    if (stored) {
      const weCaptured = status === "CAPTURED" && captureMarkOf(installId, charge) !== null;
      if (weCaptured && BEFORE_CAPTURE.includes(stored.state)) lost.push({ ...charge, origin: "marked" });
    } else if (mark) {
      if (mark.installId === installId) lost.push({ ...charge, origin: "marked" });
    } else if (charge.allocationId && status !== "DECLINED" && status !== "CANCELLED") {
      const isOurs = await concernsStored(ctx, charge);
      lost.push({ ...charge, origin: isOurs ? "ours" : "perhaps-ours" });
    }
  }
  return { lost, hasRecorded: allocations.some(({ processorPaymentId }) => processorPaymentId) };
}

async function sortRefunds(
  ctx: Context,
  installId: string,
  refunds: ProcessorRefund[],
): Promise<Sorted<ProcessorRefund>> {
  const sentIds = uuidsIn(refunds.map(({ refundAllocationId }) => refundAllocationId));
  const stored = await ctx.db.refundAllocation.findMany({
    where: { OR: [{ id: { in: sentIds } }, { processorRefundId: { in: refunds.map(({ id }) => id) } }] },
    select: { id: true, processorRefundId: true },
  });
  const charged = await ctx.db.allocation.findMany({
    where: { processorPaymentId: { in: refunds.flatMap(({ chargeId }) => chargeId ?? []) } },
    select: { processorPaymentId: true, state: true },
  });
  const lost = refunds.flatMap((refund): Lost<ProcessorRefund>[] => {
    const allocation = charged.find(({ processorPaymentId }) => processorPaymentId === refund.chargeId);
    const isStored = refund.isRollback
      ? allocation?.state.startsWith("REFUND")
      : stored.some(({ id, processorRefundId }) => id === refund.refundAllocationId || processorRefundId === refund.id);
    if (isStored) return [];
    if (refund.mark) return refund.mark.installId === installId ? [{ ...refund, origin: "marked" }] : [];
    if (!refund.refundAllocationId || refund.status === "FAILED") return [];
    return [{ ...refund, origin: allocation ? "ours" : "perhaps-ours" }];
  });
  return { lost, hasRecorded: stored.some(({ processorRefundId }) => processorRefundId) };
}

/** Those that the database still lacks. It makes no call. */
export async function stillLost(ctx: Context, installId: string, work: LostWork): Promise<LostWork> {
  const left: LostWork = { charges: [], refunds: [] };
  for await (const page of inChunks(work.charges, PAGE_SIZE))
    left.charges.push(...(await sortCharges(ctx, installId, page)).lost);
  for await (const page of inChunks(work.refunds, PAGE_SIZE))
    left.refunds.push(...(await sortRefunds(ctx, installId, page)).lost);
  return left;
}

export async function withoutReported<Item extends { id: string }>(ctx: Context, items: Item[]): Promise<Item[]> {
  if (items.length === 0) return [];
  const reported = await ctx.db.reportedLoss.findMany({ select: { id: true } });
  const ids = new Set(reported.map(({ id }) => id));
  return items.filter(({ id }) => !ids.has(id));
}

/** The time from which work may be missing. A database that was never checked is complete up to its newest payment. */
export async function lossBeginsAt(ctx: Context, { completeUntil, createdAt }: InstallState): Promise<Date> {
  const newest = completeUntil ?? (await ctx.db.allocation.findFirst({ orderBy: { id: "desc" } }))?.createdAt;
  const from = newest && addMs(newest, -CLOCK_MARGIN_MS);
  // The processor's times are whole seconds.
  return from && from > createdAt ? from : new Date(Math.floor(createdAt.getTime() / 1000) * 1000);
}

/**
 * Reads the processor's lists back to `since`, and at least a page of each. With `isQuick` it stops at the first page
 * that settles whether anything is lost.
 */
export async function findLostWork(
  ctx: Context,
  installId: string,
  { since, isQuick }: { since: Date; isQuick: boolean },
): Promise<LostWork> {
  async function scan<Item extends { id: string; createdAt: Date }>(
    list: AsyncIterable<Item>,
    sort: (ctx: Context, installId: string, page: Item[]) => Promise<Sorted<Item>>,
  ): Promise<Lost<Item>[]> {
    const found: Lost<Item>[] = [];
    for await (const page of inChunks(list, PAGE_SIZE)) {
      const { lost, hasRecorded } = await sort(ctx, installId, page);
      found.push(...lost.filter(({ origin, createdAt }) => origin === "marked" || createdAt >= since));
      const hasMarked = lost.some(({ origin }) => origin === "marked");
      const isPast = page.some(({ createdAt }) => createdAt < since);
      // While a page still has lost work, an older one may have too, whatever the two clocks say.
      if (isPast ? !hasMarked : isQuick && hasRecorded && !hasMarked) break;
      if (isQuick && hasMarked && (await withoutReported(ctx, lost)).some(({ origin }) => origin === "marked")) break;
    }
    return found.reverse();
  }
  const { processor } = ctx;
  const [charges, refunds, credits] = await Promise.all([
    scan(processor.listCharges({}), sortCharges),
    scan(processor.listRefunds({}), sortRefunds),
    processor.capabilities.credits ? scan(processor.listCredits({}), sortRefunds) : [],
  ]);
  return { charges, refunds: [...refunds, ...credits] };
}

/** What may be another install's pauses nothing. */
export const needsRecovery = ({ origin }: { origin: Origin }): boolean => origin !== "perhaps-ours";

/** The quick comparison: enough of the lost work that has not been reported to tell whether there is any. It only reads. */
export async function findUnreported(
  ctx: Context,
  install: InstallState,
): Promise<{ since: Date; lost: (Lost<Charge> | Lost<ProcessorRefund>)[] }> {
  const since = await lossBeginsAt(ctx, install);
  const { charges, refunds } = await findLostWork(ctx, install.id, { since, isQuick: true });
  return { since, lost: await withoutReported(ctx, [...charges, ...refunds]) };
}
