import { DAY_MS } from "@/server/platform/clock";
import { runStatement, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import type { EventName } from "./event-names";

export const DELIVERY_WINDOW_MS = 3 * DAY_MS;

export interface NewEvent {
  id: string;
  merchantId: string;
  name: EventName;
  resourceId: string;
  body: string;
  sealedBody?: string;
  createdAt: Date;
}

export function newEvent(
  name: EventName,
  { merchantId, source }: { merchantId: string; source: string | null },
  payload: { id: string },
  createdAt: Date,
  id = newId(),
): NewEvent {
  const body = JSON.stringify({ id, name, source, createdAt, payload });
  return { id, merchantId, name, resourceId: payload.id, body, createdAt };
}

/** Two parts of a WITH clause that store the events which `rows` selects, each with a delivery to every endpoint that has chosen it. */
export function storeEventsSql(rows: string): string {
  return `
    stored_events AS (INSERT INTO events ${rows} RETURNING id, "merchantId", name, "resourceId", "createdAt"),
    stored_deliveries AS (
      INSERT INTO webhook_deliveries ("eventId", "endpointId", "resourceId", "nextAttemptAt", "giveUpAt", "createdAt")
      SELECT e.id, w.id, e."resourceId", e."createdAt", e."createdAt" + interval '${DELIVERY_WINDOW_MS} ms', e."createdAt"
      FROM stored_events e JOIN webhook_endpoints w ON w."merchantId" = e."merchantId" AND w.active AND e.name = ANY(w.events)
      ORDER BY e.id
    )`;
}

const STORE_EVENTS = {
  name: "store-events",
  text: `WITH ${storeEventsSql("SELECT * FROM jsonb_populate_recordset(null::events, $1::text::jsonb)")} SELECT 1`,
};

/** Takes the transaction that makes the change, so that neither exists without the other. */
export async function storeEvents(tx: Transaction, events: NewEvent[]): Promise<void> {
  if (events.length > 0) await runStatement(tx, STORE_EVENTS, [JSON.stringify(events)]);
}
