import type { Context } from "@/server/platform/context";
import type { Page, Paging } from "@/server/platform/paging";
import { select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { listPayments, type PaymentFilters, type PaymentRow } from "./list";

/** Metadata can identify a patient, so it joins a list only in an export, which is always audited. */
export async function listPaymentsWithMetadata(
  ctx: Context,
  scope: Scope,
  filters: PaymentFilters,
  paging: Paging,
): Promise<Page<PaymentRow & { metadata: object | undefined }>> {
  const page = await listPayments(ctx, scope, filters, paging);
  const ids = page.rows.map(({ id }) => id);
  const found = await select<{ id: string; metadata: object }>(
    ctx,
    sql`SELECT id, metadata FROM payments WHERE id = ANY(${ids}::uuid[]) AND metadata <> '{}'`,
  );
  const byId = new Map(found.map(({ id, metadata }) => [id, metadata]));
  return { ...page, rows: page.rows.map((row) => ({ ...row, metadata: byId.get(row.id) })) };
}
