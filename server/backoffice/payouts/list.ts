import type { z } from "zod";
import { type PayoutRow, payoutsOf } from "@/server/finance/payouts/queries";
import type { Context } from "@/server/platform/context";
import { checkDays } from "@/server/platform/day-range";
import { onePageSql, type Page, type Paging, readPage } from "@/server/platform/paging";
import { oneOrMoreOf, valuesOf } from "@/server/platform/query";
import { allOf, anyOf, select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { keysOf } from "../lists/labels";
import { listFilters } from "../lists/read-list";
import { PAYOUT_STATUSES } from "./labels";
import { payoutMatches } from "./search";

export const payoutFilters = listFilters.extend({
  status: oneOrMoreOf(keysOf(PAYOUT_STATUSES), "is not one that a payout can have"),
});
export type PayoutFilters = z.output<typeof payoutFilters>;

/** `from` and `to` are days of arrival, as on a bank statement. */
export function listPayouts(
  ctx: Context,
  { merchantId, allowed }: Scope,
  filters: PayoutFilters,
  paging: Paging,
): Promise<Page<PayoutRow>> {
  const { q, status, from, to } = filters;
  checkDays({ from, to });
  const where = allOf([
    q && payoutMatches(q, { isAdmin: !allowed.merchantId }),
    anyOf(valuesOf(status).map((each) => sql`t.status = ${each}`)),
    from && sql`t."arrivalDate" >= ${from}`,
    to && sql`t."arrivalDate" <= ${to}`,
  ]);
  return readPage(ctx, { ...paging, filters: { ...filters, table: "payouts", merchantId } }, (window) =>
    select(ctx, onePageSql(payoutsOf(merchantId), where, window)),
  );
}
