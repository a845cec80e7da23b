import type { ApiCaller } from "@/server/core/merchants/api-caller";
import { merchantById } from "@/server/core/merchants/merchants";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { type Actor, type AuditedAction, recordAudit } from "@/server/staff/audit";

const WAIT_MS = 10 * SECOND_MS;

type Entry = Omit<AuditedAction, "merchantId">;

/** Staff call the services as a merchant does. Their audit entry is stored with the change, and so exactly once. */
export async function apiCallerForStaff(
  ctx: Context,
  actor: Actor,
  merchantId: string,
  entryFor: (stored: { id: string; amount: number }) => Entry,
): Promise<ApiCaller> {
  return {
    merchant: await merchantById(ctx, merchantId),
    source: "dashboard",
    waitMs: WAIT_MS,
    audit: (tx, stored) => recordAudit(ctx, actor, { ...entryFor(stored), merchantId }, tx),
  };
}
