import { Counter } from "prom-client";
import { EVENT_REJECTIONS, type EventRejection } from "@/server/outside/processor/types";
import { batched } from "@/server/platform/batch";
import { elapsedMs, SECOND_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";

/** Events come with every payment, and only the time of a recent one is of use. */
const NOTE_VERIFIED_EVERY_MS = 10 * SECOND_MS;
/** Anyone can post to the endpoint, so a flood of rejections shares a few statements. */
const GATHER_MS = 50;

export const REJECTIONS: Record<EventRejection, { cause: string; remedy: string }> = {
  UNSIGNED: {
    cause: "It has no Stripe-Signature header.",
    remedy: "If Stripe sent it, have the proxy pass that header on.",
  },
  WRONG_SIGNATURE: {
    cause: "Its signature does not match STRIPE_WEBHOOK_SECRET.",
    remedy: "Set that to this endpoint’s signing secret, and have the proxy pass the body on unchanged.",
  },
  TOO_OLD: {
    cause: "Its signature is more than five minutes old.",
    remedy: "Set this machine’s clock, and keep it set with NTP.",
  },
  WRONG_PAYLOAD: {
    cause: "It is signed, but is not a snapshot event.",
    remedy: "In Stripe, replace the endpoint with one whose payload style is Snapshot, not Thin.",
  },
};

/** Each reason starts at 0, since Prometheus sees no increase in a counter's first value. */
export const rejectedEventsOf = perContext("rejected-events", (ctx) => {
  const counter = new Counter({
    name: "tandem_processor_events_rejected_total",
    help: "Requests to the processor's webhook endpoint that were rejected",
    labelNames: ["reason"],
    registers: [ctx.metrics.registry],
  });
  for (const reason of EVENT_REJECTIONS) counter.inc({ reason }, 0);
  return counter;
});

const lastNoted = perContext("verified-event", (): { at: Date | null } => ({ at: null }));

async function storeArrivals(ctx: Context, verdicts: (EventRejection | "VERIFIED")[]): Promise<void> {
  await select(
    ctx,
    sql`
      INSERT INTO processor_event_arrivals AS stored (verdict, count, "lastAt")
      SELECT verdict, count(*), ${ctx.clock.now()} FROM unnest(${verdicts}::text[]) verdict GROUP BY 1 ORDER BY 1
      ON CONFLICT (verdict) DO UPDATE SET "lastAt" = excluded."lastAt", count = excluded.count + CASE
        WHEN stored."lastAt" <= (SELECT "lastAt" FROM processor_event_arrivals WHERE verdict = 'VERIFIED') THEN 0
        ELSE least(stored.count, 1000000000) END`,
  );
}

const storeRejection = batched<EventRejection, void>({
  name: "store-rejected-events",
  gatherMs: GATHER_MS,
  run: (ctx, rejections) => storeArrivals(ctx, rejections).then(() => []),
});

export async function noteVerifiedEvent(ctx: Context): Promise<void> {
  const [noted, now] = [lastNoted(ctx), ctx.clock.now()];
  if (noted.at && elapsedMs(noted.at, now) < NOTE_VERIFIED_EVERY_MS) return;
  noted.at = now;
  await ctx.background.run("Noting a verified event", () => storeArrivals(ctx, ["VERIFIED"]));
}

/** Logs, counts and stores the reason. Never rejects, since the sender is owed a 400 either way. */
export async function noteRejectedEvent(ctx: Context, reason: EventRejection): Promise<void> {
  const { cause, remedy } = REJECTIONS[reason];
  ctx.log.warn({ service: "PROCESSOR", reason }, `A processor event was rejected. ${cause} ${remedy}`);
  rejectedEventsOf(ctx).inc({ reason });
  lastNoted(ctx).at = null;
  await ctx.background.run("Noting a rejected event", () => storeRejection(ctx, reason));
}

export interface Arrivals {
  lastVerifiedAt: Date | null;
  /** Those since the last verified event, newest first. */
  rejected: { reason: EventRejection; count: number; lastAt: Date }[];
}

export async function readArrivals(ctx: Context): Promise<Arrivals> {
  const rows = await ctx.db.processorEventArrival.findMany({ orderBy: { lastAt: "desc" } });
  const lastVerifiedAt = rows.find(({ verdict }) => verdict === "VERIFIED")?.lastAt ?? null;
  const rejected = rows.flatMap(({ verdict, count, lastAt }) => {
    const reason = EVENT_REJECTIONS.find((known) => known === verdict);
    return reason && (!lastVerifiedAt || lastAt > lastVerifiedAt) ? [{ reason, count, lastAt }] : [];
  });
  return { lastVerifiedAt, rejected };
}
