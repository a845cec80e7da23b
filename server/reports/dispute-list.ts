import { z } from "zod";
import type { Dispute, Prisma } from "@/prisma/generated/client";
import type { Context } from "../platform/context";
import { fromJson } from "../platform/database";
import type { Page } from "../platform/paging";
import type { Scope } from "../staff/scope";
import type { MethodSnapshot } from "../wallet/model";
import { DISPUTE_STATUSES, keysOf } from "./labels";
import { listFilters, ofMerchant, type Paging, readList } from "./lists";
import { MERCHANT_NAME, type MethodLabel, methodLabel, PERSON, type Person } from "./parties";
import { disputeMatches, itsPaymentMatches, readSearch } from "./search";
import { present, type Sql, sql } from "./sql";

export const disputeFilters = listFilters.extend({
  status: z.enum(keysOf(DISPUTE_STATUSES), "is not one that a dispute can have").optional(),
});
export type DisputeFilters = z.output<typeof disputeFilters>;

export interface DisputeRow extends Dispute {
  merchantName: string;
  merchantTransactionId: string;
  customer: Person;
  method: MethodLabel;
}

/** Oldest first. */
export async function disputeRows(ctx: Context, where: Prisma.DisputeWhereInput, take?: number): Promise<DisputeRow[]> {
  const disputes = await ctx.db.dispute.findMany({
    where,
    take,
    orderBy: { createdAt: "asc" },
    include: {
      merchant: MERCHANT_NAME,
      allocation: { select: { method: true } },
      payment: { select: { merchantTransactionId: true, customer: PERSON } },
    },
  });
  return disputes.map(({ merchant, allocation, payment, ...dispute }) => ({
    ...dispute,
    ...payment,
    merchantName: merchant.name,
    method: methodLabel(fromJson<MethodSnapshot>(allocation.method)),
  }));
}

function searchDisputes(q: string): Sql[] {
  const search = readSearch(q);
  return present([
    ...disputeMatches("t", search),
    ...itsPaymentMatches(search),
    search.cents && sql`t.amount = ${search.cents}`,
  ]);
}

export function listDisputes(
  ctx: Context,
  { merchantId }: Scope,
  filters: DisputeFilters,
  paging: Paging,
): Promise<Page<DisputeRow>> {
  const where = [ofMerchant(merchantId), filters.status && sql`t.status = ${filters.status}`];
  return readList(
    ctx,
    {
      table: "disputes",
      merchantId,
      filters,
      where,
      search: searchDisputes,
      load: (ids) => disputeRows(ctx, { id: { in: ids } }),
    },
    paging,
  );
}
