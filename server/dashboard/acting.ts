import { merchantById } from "../merchants/merchants";
import type { Caller } from "../payments/create";
import { SECOND_MS } from "../platform/clock";
import type { Context } from "../platform/context";
import { type Actor, type AuditedAction, recordAudit } from "../staff/audit";

const WAIT_MS = 10 * SECOND_MS;

type Entry = Omit<AuditedAction, "merchantId">;

/** Staff call the services as a merchant does. Their audit entry is stored with the change, and so exactly once. */
export async function staffCaller(
  ctx: Context,
  actor: Actor,
  merchantId: string,
  entryFor: (stored: { id: string; amount: number }) => Entry,
): Promise<Caller> {
  return {
    merchant: await merchantById(ctx, merchantId),
    source: "dashboard",
    waitMs: WAIT_MS,
    audit: (tx, stored) => recordAudit(ctx, actor, { ...entryFor(stored), merchantId }, tx),
  };
}

/** Staff think in dollars, where the API's messages count cents. */
export function inDollars(cents: number): string {
  return (cents / 100).toLocaleString("en-US", { style: "currency", currency: "USD" });
}
