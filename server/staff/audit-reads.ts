import { MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { type AuditedAction, recordAudit } from "./audit";
import type { Access } from "./authorize";
import { countUse } from "@/server/platform/usage";

/** Pages poll and refetch, so the same read by the same sign-in is recorded once in this time. */
const SAME_READ_MS = 5 * MINUTE_MS;

export type Reader = Pick<Access, "staff" | "scope" | "sessionId">;

/** If the entry cannot be stored, this throws, and what was read is not shown. */
async function recordRead(ctx: Context, reader: Reader, read: AuditedAction, variant?: unknown): Promise<void> {
  await ctx.db.$transaction(async (tx) => {
    const subject = [reader.sessionId, read.action, read.recordId, variant];
    if ((await countUse(ctx, tx, subject, SAME_READ_MS)) === 1)
      await recordAudit(ctx, reader.staff, { ...read, isRead: true }, tx);
  });
}

export function recordView(
  ctx: Context,
  reader: Reader,
  recordType: "bill" | "payment" | "payout" | "refund" | "dispute" | "customer" | "webhook",
  { id, merchantId }: { id: string; merchantId: string | null },
): Promise<void> {
  return recordRead(ctx, reader, { action: `${recordType}.viewed`, merchantId, recordType, recordId: id });
}

/** The entry holds the ids that were found. `search` only tells a new search from a repeat, and is not stored. */
export function recordSearch(
  ctx: Context,
  reader: Reader,
  list: string,
  search: object,
  rows: { id: string }[],
): Promise<void> {
  const { merchantId } = reader.scope;
  const found = rows.map(({ id }) => id);
  const read = { action: "list.searched", merchantId, recordType: "list", recordId: list, detail: { found } };
  return recordRead(ctx, reader, read, [merchantId, search, found]);
}

/** Records a page of a list if it was searched or narrowed to one customer, and returns it. */
export async function recordListed<Listed extends { rows: { id: string }[] }>(
  ctx: Context,
  reader: Reader,
  list: string,
  filters: { q?: string; customerId?: string },
  page: Listed,
): Promise<Listed> {
  if (filters.q) await recordSearch(ctx, reader, list, filters, page.rows);
  if (filters.customerId && page.rows.length > 0)
    await recordView(ctx, reader, "customer", { id: filters.customerId, merchantId: reader.scope.merchantId });
  return page;
}
