import { mirrorDispute } from "../disputes/mirror";
import { isNews } from "../payments/findings";
import { mirrorCharge } from "../payments/mirror";
import { DAY_MS, elapsedMs, later } from "../platform/clock";
import type { Context } from "../platform/context";
import { runStatement } from "../platform/database";
import { isUuid } from "../platform/ids";
import { LEASE_MS, nextLook } from "../platform/schedule";
import type { Hint } from "../processor/types";
import { mirrorCredit, mirrorRefund } from "../refunds/mirror";
import { mirrorMethod } from "../wallet/mirror";
import { checkSetup } from "../wallet/setup-engine";

/** After this, reconciliation is what finds the difference. */
const GIVE_UP_MS = 3 * DAY_MS;
/** Days that passed while no worker ran do not use up an event's tries. */
const LEAST_TRIES = 20;

interface StoredHint {
  id: string;
  hint: Hint;
  failures: number;
  createdAt: Date;
}

export interface DueHint extends StoredHint {
  act(): Promise<void>;
}

const CLAIM = {
  name: "claim-processor-events",
  text: `
    UPDATE processor_events SET "nextCheckAt" = $2 WHERE id = ANY(ARRAY(
      SELECT id FROM processor_events WHERE "nextCheckAt" <= $1 ORDER BY "nextCheckAt" LIMIT $3 FOR UPDATE SKIP LOCKED
    ))
    RETURNING id, hint, failures, "createdAt"`,
};

async function finish(ctx: Context, ids: string[]): Promise<void> {
  if (ids.length > 0)
    await ctx.db.processorEvent.updateMany({ where: { id: { in: ids } }, data: { nextCheckAt: null } });
}

async function mirrorSetup(ctx: Context, processorSetupId: string): Promise<void> {
  const setup = await ctx.db.paymentMethodSetup.findUnique({
    where: { processorSetupId, status: "PENDING" },
    select: { id: true },
  });
  if (setup) await checkSetup(ctx, setup.id);
}

const MIRRORS = {
  credit: mirrorCredit,
  dispute: mirrorDispute,
  method: mirrorMethod,
  setup: mirrorSetup,
  refund: mirrorRefund,
};

/** Leases a batch of stored events, and returns those that may be news. The rest are finished here, at a few queries a batch. */
export async function claimHints(ctx: Context, limit: number): Promise<{ claimed: number; due: DueHint[] }> {
  const now = ctx.clock.now();
  const events = await runStatement<StoredHint>(ctx.pool, CLAIM, [now, later(now, LEASE_MS), limit]);
  if (events.length === 0) return { claimed: 0, due: [] };
  const allocationIds = events.flatMap(({ hint }) =>
    hint.about === "charge" && hint.allocationId ? [hint.allocationId] : [],
  );
  const refundIds = events.flatMap(({ hint }) => (hint.about === "refund" ? [hint.id] : []));
  const [allocations, legs] = await Promise.all([
    ctx.db.allocation.findMany({
      where: { id: { in: allocationIds.filter(isUuid) } },
      select: { id: true, paymentId: true, state: true },
    }),
    refundIds.length > 0 ? ctx.db.refundAllocation.findMany({ where: { processorRefundId: { in: refundIds } } }) : [],
  ]);

  const actionFor = (hint: Hint): DueHint["act"] | null => {
    if (hint.about === "charge") {
      const allocation = allocations.find(({ id }) => id === hint.allocationId);
      return allocation && isNews(allocation.state, hint.status) ? () => mirrorCharge(ctx, allocation, hint.id) : null;
    }
    const isKnown =
      hint.about === "refund" && legs.some((leg) => leg.processorRefundId === hint.id && leg.status === hint.status);
    return isKnown ? null : () => MIRRORS[hint.about](ctx, hint.id);
  };
  const sorted = events.map((event) => ({ ...event, act: actionFor(event.hint) }));
  await finish(
    ctx,
    sorted.filter(({ act }) => !act).map(({ id }) => id),
  );
  return { claimed: events.length, due: sorted.filter((event): event is DueHint => event.act !== null) };
}

export async function actOnHint(ctx: Context, event: DueHint): Promise<void> {
  try {
    await event.act();
    await finish(ctx, [event.id]);
  } catch (error) {
    ctx.log.warn({ err: error, eventId: event.id }, "A processor event could not be acted on yet");
    const now = ctx.clock.now();
    const hasGivenUp = event.failures >= LEAST_TRIES && elapsedMs(event.createdAt, now) >= GIVE_UP_MS;
    const nextCheckAt = hasGivenUp ? null : nextLook(event.createdAt, now);
    await ctx.db.processorEvent.update({ where: { id: event.id }, data: { nextCheckAt, failures: { increment: 1 } } });
  }
}
