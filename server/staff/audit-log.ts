import { z } from "zod";
import type { AuditEntry, Prisma } from "@/prisma/generated/client";
import { reportingZone } from "@/server/core/merchants/time-zone";
import type { Context } from "@/server/platform/context";
import { dayRange, timeRangeOf } from "@/server/platform/day-range";
import { searchText, text } from "@/server/platform/fields";
import { isUuid } from "@/server/platform/ids";
import { type Page, type Paging, readPage } from "@/server/platform/paging";
import { escapeLike } from "@/server/platform/sql";
import type { Scope } from "./scope";

export const auditFilters = dayRange.extend({
  q: searchText.optional(),
  recordType: text(1, 50).optional(),
  kind: z.enum(["CHANGES", "READS", "ALL"], "is not a kind of entry").optional(),
});
export type AuditFilters = z.output<typeof auditFilters>;

export interface AuditRow extends Omit<AuditEntry, "detail"> {
  detail: Record<string, unknown>;
  merchantName: string | null;
}

/** An id finds what was done to that record, or by that person. Other text is matched against the actor, the action, the record's id, the IP address and the e-mail address in the detail. */
function searchFor(q: string): Prisma.AuditEntryWhereInput[] {
  const lower = q.toLowerCase();
  if (isUuid(q)) return [{ recordId: lower }, { staffId: lower }];
  return [
    { actor: { contains: escapeLike(lower) } },
    { action: { contains: escapeLike(lower).replaceAll(" ", "_") } },
    { recordId: q },
    { ipAddress: lower },
    { detail: { path: ["email"], equals: lower } },
  ];
}

export async function listAudit(
  ctx: Context,
  scope: Scope,
  filters: AuditFilters,
  paging: Paging,
): Promise<Page<AuditRow>> {
  const { q, recordType, kind, from, to } = filters;
  const where: Prisma.AuditEntryWhereInput = {
    ...scope.listed,
    recordType,
    isRead: { CHANGES: false, READS: true, ALL: undefined }[kind ?? "ALL"],
    createdAt: timeRangeOf(await reportingZone(ctx, scope.merchantId), { from, to }),
    ...(q && { OR: searchFor(q) }),
  };
  const merchants = await ctx.db.merchant.findMany({
    where: { id: scope.listed.merchantId },
    select: { id: true, name: true },
  });
  const names = new Map<string | null, string>(merchants.map(({ id, name }) => [id, name]));
  return readPage(ctx, { ...paging, filters: { ...filters, ...scope.listed, list: "audit" } }, async (window) => {
    const entries = await ctx.db.auditEntry.findMany({ ...window, where: { AND: [where, window.where] } });
    return entries.map((entry) => ({
      ...entry,
      detail: entry.detail as AuditRow["detail"],
      merchantName: names.get(entry.merchantId) ?? null,
    }));
  });
}
