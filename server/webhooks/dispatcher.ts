import { addMs, HOUR_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { DELIVERY_TIMEOUT_MS, type DeliveryAttempt, type OutgoingWebhook, sendWebhook } from "./send";

/** Each endpoint has its own allowance, so a slow receiver delays no other. */
const MAX_IN_FLIGHT_PER_ENDPOINT = 32;
const DELIVERY_LEASE_MS = DELIVERY_TIMEOUT_MS + 2 * SECOND_MS;
const LONGEST_BACK_OFF_MS = 4 * HOUR_MS;

interface Claimed extends OutgoingWebhook {
  id: string;
  endpointId: string;
  failures: number;
  giveUpAt: Date;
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
        ) due WHERE w.active
      ))
      RETURNING id, "eventId", "endpointId", failures, "giveUpAt"
    )
    SELECT c.*, e.body, e."sealedBody",
      w.url, w."sealedSecret", w."sealedPreviousSecret", w."previousSecretExpiresAt"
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

function resultOf({ id, failures, giveUpAt }: Claimed, attempt: DeliveryAttempt, now: Date): Result {
  const isDelivered = attempt.status !== null && attempt.status >= 200 && attempt.status < 300;
  const status = isDelivered ? "DELIVERED" : now >= giveUpAt ? "DEAD" : "PENDING";
  return {
    id,
    status,
    attempt,
    nextAttemptAt: status === "PENDING" ? addMs(now, backOffMs(failures + 1, Math.random())) : now,
  };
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

  async function recordEnded(): Promise<void> {
    const batch = [...ended];
    if (batch.length === 0) return;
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
      ended.push(resultOf(delivery, attempt, ctx.clock.now()));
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
