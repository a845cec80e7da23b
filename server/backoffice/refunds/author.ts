import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";

/** The name of whoever made the refund `r`: a member of staff, or the agent that the merchant named. Version 0.1.0 kept the member only in the audit log. */
export const REFUND_AUTHOR = sql`coalesce((SELECT name FROM staff_members WHERE id = r."staffId"), (
  SELECT coalesce(member.name, entry.actor) FROM audit_entries entry LEFT JOIN staff_members member ON member.id = entry."staffId"
  WHERE entry."recordId" = coalesce(r."paymentId", r."customerId")::text AND entry.detail ->> 'refundId' = r.id::text
    AND entry.action IN ('payment.refunded', 'customer.credited')
  LIMIT 1
), agent_name(r.agent, r."merchantId"))`;

export async function authorsOf(ctx: Context, refunds: { id: string }[]): Promise<Map<string, string | null>> {
  if (refunds.length === 0) return new Map();
  const rows = await select<{ id: string; name: string | null }>(
    ctx,
    sql`SELECT r.id, ${REFUND_AUTHOR} AS name FROM refunds r WHERE r.id = ANY(${refunds.map(({ id }) => id)}::uuid[])`,
  );
  return new Map(rows.map(({ id, name }) => [id, name]));
}
