import { addMs, HOUR_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { DELIVERY_TIMEOUT_MS, type DeliveryAttempt, type OutgoingWebhook, sendWebhook } from "./send";

/** Each endpoint has its own allowance, so a slow receiver delays no other. */
const MAX_IN_FLIGHT_PER_ENDPOINT = 32;
const DELIVERY_LEASE_MS = DELIVERY_TIMEOUT_MS + 2 * SECOND_MS;
const LONGEST_BACK_OFF_MS = 4 * HOUR_MS;
const GONE = 410;

interface Claimed extends OutgoingWebhook {
  id: string;
  endpointId: string;
  failures: number;
  giveUpAt: Date;
  createdAt: Date;
}

/** A delivery waits for an earlier one of its resource, unless that one has failed: order holds while the receiver is healthy. */
const CLAIM = {
  name: "claim-deliveries",
  text: `
    WITH claimed AS (
      UPDATE webhook_deliveries SET "nextAttemptAt" = $2 WHERE id = ANY(ARRAY(
        SELECT due.id FROM webhook_endpoints w CROSS JOIN LATERAL (
          SELECT d.id FROM webhook_deliveries d
          WHERE d."endpointId" = w.id AND d.status = 'PENDING' AND d."nextAttemptAt" <= $1 AND NOT EXISTS (
            SELECT FROM webhook_deliveries earlier
            WHERE earlier."resourceId" = d."resourceId" AND earlier.id < d.id AND earlier.status = 'PENDING'
              AND earlier."endpointId" = d."endpointId" AND earlier.failures = 0
            OFFSET 0
          )
          ORDER BY d."nextAttemptAt"
          LIMIT ${MAX_IN_FLIGHT_PER_ENDPOINT} - coalesce(($3::text::jsonb ->> w.id::text)::int, 0)
          FOR UPDATE SKIP LOCKED
        ) due WHERE w.active AND w."pausedAt" IS NULL AND (w."retryAfter" IS NULL OR w."retryAfter" <= $1)
      ))
      RETURNING id, "eventId", "endpointId", failures, "giveUpAt", "createdAt"
    )
    SELECT c.*, e.body, e."sealedBody",
      w."merchantId", w.url, w.auth, w."sealedSecret", w."sealedPreviousSecret", w."previousSecretExpiresAt"
    FROM claimed c JOIN webhook_endpoints w ON w.id = c."endpointId"
    CROSS JOIN LATERAL (SELECT body, "sealedBody" FROM events WHERE id = c."eventId" OFFSET 0) e`,
};

const RECORD = {
  name: "record-deliveries",
  text: `
    UPDATE webhook_deliveries d
    SET status = CASE WHEN d.status = 'DELIVERED' THEN d.status ELSE r.status END,
      failures = d.failures + (r.status <> 'DELIVERED')::int,
      "nextAttemptAt" = r."nextAttemptAt", attempts = d.attempts || r.attempt
    FROM jsonb_to_recordset($1::text::jsonb) AS r(id bigint, status "DeliveryStatus", "nextAttemptAt" timestamptz, attempt jsonb)
    WHERE d.id = r.id AND d.id = ANY($2::bigint[])`,
};

/** What an earlier address answered says nothing of the endpoint's present one. */
const HOLD_BACK = {
  name: "hold-back-endpoint",
  text: `
    UPDATE webhook_endpoints SET "pausedAt" = coalesce("pausedAt", $3), "retryAfter" = greatest("retryAfter", $4)
    WHERE id = $1 AND url = $2`,
};

/** A receiver's request to be sent nothing more: until a manager resumes it, or until a time. */
interface Stop {
  endpointId: string;
  url: string;
  pausedAt: Date | null;
  retryAfter: Date | null;
}

interface Result {
  id: string;
  status: "PENDING" | "DELIVERED" | "DEAD";
  nextAttemptAt: Date;
  attempt: DeliveryAttempt;
}

/** Doubles from a second, and is spread by a quarter either way so that a receiver that recovers is not hit all at once. */
export function backOffMs(failures: number, random: number): number {
  return Math.min(SECOND_MS * 2 ** (failures - 1), LONGEST_BACK_OFF_MS) * (0.75 + random / 2);
}

function resultOf({ id, failures, giveUpAt, createdAt }: Claimed, attempt: DeliveryAttempt, now: Date): Result {
  const isDelivered = attempt.status !== null && attempt.status >= 200 && attempt.status < 300;
  // An event that pauses its endpoint waits with the others, however old it is. A test event has no retries.
  const awaitsResume = attempt.status === GONE && giveUpAt > createdAt;
  const status = isDelivered ? "DELIVERED" : now >= giveUpAt && !awaitsResume ? "DEAD" : "PENDING";
  const waitMs = Math.max(backOffMs(failures + 1, Math.random()), attempt.retryAfterMs ?? 0);
  return { id, status, attempt, nextAttemptAt: status === "PENDING" ? addMs(now, waitMs) : now };
}

function stopOf({ endpointId, url }: Claimed, { status, retryAfterMs }: DeliveryAttempt, now: Date): Stop | null {
  if (status === GONE) return { endpointId, url, pausedAt: now, retryAfter: null };
  return retryAfterMs ? { endpointId, url, pausedAt: null, retryAfter: addMs(now, retryAfterMs) } : null;
}

export interface Dispatcher {
  /**
   * Records the tries that have ended and starts those that are due. True if an endpoint is so busy that the worker's
   * usual pause would hold it back. For the others, that pause makes fewer, larger batches.
   */
  tick(): Promise<boolean>;
  /** Waits for the tries in flight and records them. */
  drain(): Promise<void>;
}

export function createDispatcher(ctx: Context): Dispatcher {
  const inFlight = new Map<Promise<void>, string>();
  const ended: Result[] = [];
  const stops: Stop[] = [];

  async function recordStops(): Promise<void> {
    for (let stop = stops[0]; stop; stop = stops[0]) {
      await runStatement(ctx.pool, HOLD_BACK, [stop.endpointId, stop.url, stop.pausedAt, stop.retryAfter]);
      stops.shift();
    }
  }

  async function recordEnded(): Promise<void> {
    const batch = [...ended];
    if (batch.length === 0) return;
    await recordStops();
    await runStatement(ctx.pool, RECORD, [JSON.stringify(batch), batch.map(({ id }) => id)]);
    ended.splice(0, batch.length);
  }

  function countInFlight(): Record<string, number> {
    const busy: Record<string, number> = {};
    for (const endpointId of inFlight.values()) busy[endpointId] = (busy[endpointId] ?? 0) + 1;
    return busy;
  }

  function start(delivery: Claimed): void {
    const sending = sendWebhook(ctx, delivery).then((attempt) => {
      const now = ctx.clock.now();
      const stop = stopOf(delivery, attempt, now);
      if (stop) stops.push(stop);
      ended.push(resultOf(delivery, attempt, now));
      inFlight.delete(sending);
    });
    inFlight.set(sending, delivery.endpointId);
  }

  return {
    async tick() {
      await recordEnded();
      const now = ctx.clock.now();
      const claimed = await runStatement<Claimed>(ctx.pool, CLAIM, [
        now,
        addMs(now, DELIVERY_LEASE_MS),
        JSON.stringify(countInFlight()),
      ]);
      claimed.forEach(start);
      const busy = countInFlight();
      return claimed.some(({ endpointId }) => (busy[endpointId] ?? 0) >= MAX_IN_FLIGHT_PER_ENDPOINT / 2);
    },
    async drain() {
      await Promise.all(inFlight.keys());
      await recordEnded();
    },
  };
}
