import type { EventSubject } from "@/server/outside/processor/types";
import { addMs, DAY_MS, elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";
import { LEASE_MS, nextCheckTime } from "@/server/platform/schedule";
import { syncDispute } from "../disputes/sync";
import { syncWarning } from "../disputes/warnings";
import { isNews } from "../payments/engine/processor-results";
import { syncCharge } from "../payments/sync";
import { syncCredit, syncRefund } from "../refunds/sync";
import { syncCustomer } from "../wallet/lost-records";
import { checkSetup } from "../wallet/setup-engine";
import { syncMethod } from "../wallet/sync";
import { askForReading } from "./balances";

/** An event that still fails after this long is dropped, and reconciliation finds any difference that it leaves. */
const GIVE_UP_MS = 3 * DAY_MS;
/** An event is dropped only after this many tries too, since days may have passed while no worker ran. */
const MIN_TRIES = 20;

interface StoredEvent {
  id: string;
  hint: EventSubject;
  failures: number;
  createdAt: Date;
}

export interface DueEvent extends StoredEvent {
  act(): Promise<void>;
}

const CLAIM = {
  name: "claim-processor-events",
  text: `
    UPDATE processor_events SET "nextCheckAt" = $2 WHERE id = ANY(ARRAY(
      SELECT id FROM processor_events WHERE "nextCheckAt" <= $1 AND (SELECT database_is_checked())
      ORDER BY "nextCheckAt" LIMIT $3 FOR UPDATE SKIP LOCKED
    ))
    RETURNING id, hint, failures, "createdAt"`,
};

async function finish(ctx: Context, ids: string[]): Promise<void> {
  if (ids.length > 0)
    await ctx.db.processorEvent.updateMany({ where: { id: { in: ids } }, data: { nextCheckAt: null } });
}

async function syncSetup(ctx: Context, processorSetupId: string): Promise<void> {
  const setup = await ctx.db.paymentMethodSetup.findUnique({
    where: { processorSetupId, status: "PENDING" },
    select: { id: true },
  });
  if (setup) await checkSetup(ctx, setup.id);
}

const SYNC_BY_SUBJECT = {
  balance: askForReading,
  credit: syncCredit,
  customer: syncCustomer,
  dispute: syncDispute,
  method: syncMethod,
  setup: syncSetup,
  refund: syncRefund,
  review: (ctx: Context, id: string) => syncWarning(ctx, "REVIEW", id),
  warning: (ctx: Context, id: string) => syncWarning(ctx, "EARLY_WARNING", id),
};

/** Leases a batch of stored events, and returns those that may be news. The rest are finished here, at a few queries a batch. */
export async function claimProcessorEvents(ctx: Context, limit: number): Promise<{ claimed: number; due: DueEvent[] }> {
  const now = ctx.clock.now();
  const events = await runStatement<StoredEvent>(ctx.pool, CLAIM, [now, addMs(now, LEASE_MS), limit]);
  if (events.length === 0) return { claimed: 0, due: [] };
  const allocationIds = events.flatMap(({ hint }) =>
    hint.about === "charge" && hint.allocationId ? [hint.allocationId] : [],
  );
  const refundIds = events.flatMap(({ hint }) => (hint.about === "refund" ? [hint.id] : []));
  const [allocations, refunds] = await Promise.all([
    ctx.db.allocation.findMany({
      where: { id: { in: allocationIds.filter(isUuid) } },
      select: { id: true, paymentId: true, state: true },
    }),
    refundIds.length > 0 ? ctx.db.refundAllocation.findMany({ where: { processorRefundId: { in: refundIds } } }) : [],
  ]);

  const actionFor = (hint: EventSubject): DueEvent["act"] | null => {
    if (hint.about === "charge") {
      const allocation = allocations.find(({ id }) => id === hint.allocationId);
      return allocation && isNews(allocation.state, hint.status) ? () => syncCharge(ctx, allocation, hint.id) : null;
    }
    const isKnown =
      hint.about === "refund" &&
      refunds.some((refund) => refund.processorRefundId === hint.id && refund.status === hint.status);
    return isKnown ? null : () => SYNC_BY_SUBJECT[hint.about](ctx, hint.id);
  };
  const sorted = events.map((event) => ({ ...event, act: actionFor(event.hint) }));
  await finish(
    ctx,
    sorted.filter(({ act }) => !act).map(({ id }) => id),
  );
  return { claimed: events.length, due: sorted.filter((event): event is DueEvent => event.act !== null) };
}

export async function handleProcessorEvent(ctx: Context, event: DueEvent): Promise<void> {
  try {
    await event.act();
    await finish(ctx, [event.id]);
  } catch (error) {
    ctx.log.warn({ err: error, eventId: event.id }, "A processor event could not be acted on yet");
    const now = ctx.clock.now();
    const hasGivenUp = event.failures >= MIN_TRIES && elapsedMs(event.createdAt, now) >= GIVE_UP_MS;
    const nextCheckAt = hasGivenUp ? null : nextCheckTime(event.createdAt, now);
    await ctx.db.processorEvent.update({ where: { id: event.id }, data: { nextCheckAt, failures: { increment: 1 } } });
  }
}
