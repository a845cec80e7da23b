import { z } from "zod";
import type { Dispute, Prisma } from "@/prisma/generated/client";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import type { Page, Paging } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { oneOrMoreOf, valuesOf } from "@/server/platform/query";
import { anyOf, present, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { MERCHANT_NAME, methodLabel, type MethodLabel, type Person, PERSON } from "../lists/customer-and-method";
import { DISPUTE_STATUSES, keysOf } from "../lists/labels";
import { listFilters, ofMerchant, readList } from "../lists/read-list";
import { disputeMatches, parentPaymentMatches, type Search } from "../lists/search";

export const disputeFilters = listFilters.extend({
  status: oneOrMoreOf(keysOf(DISPUTE_STATUSES), "is not one that a dispute can have"),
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

function searchDisputes(search: Search): Sql[] {
  return present([
    ...disputeMatches("t", search),
    ...parentPaymentMatches(search),
    search.cents && sql`t.amount = ${search.cents}`,
  ]);
}

export function listDisputes(
  ctx: Context,
  { merchantId }: Scope,
  filters: DisputeFilters,
  paging: Paging,
): Promise<Page<DisputeRow>> {
  const where = [ofMerchant(merchantId), anyOf(valuesOf(filters.status).map((each) => sql`t.status = ${each}`))];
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

export async function allowedDispute(ctx: Context, { allowed }: Scope, id: string): Promise<DisputeRow> {
  return orNotFound((await disputeRows(ctx, { id, ...allowed }))[0], "dispute");
}
