import type { Prisma } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { createdBetween, type Listing, type ListQuery, readListing } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { type Refund, refundFrom, WITH_ALLOCATIONS } from "./model";

async function newest(ctx: Context, where: Prisma.RefundWhereInput): Promise<Refund | null> {
  const row = await ctx.db.refund.findFirst({ where, include: WITH_ALLOCATIONS, orderBy: { id: "desc" } });
  return row && refundFrom(row);
}

export async function getRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  return orNotFound(await newest(ctx, { id, merchantId }), "refund");
}

/** A failed refund's id can be used again, so this is the last refund that had it. */
export async function getRefundByTransaction(
  ctx: Context,
  merchantId: string,
  merchantTransactionId: string,
): Promise<Refund> {
  const where = { merchantId, merchantTransactionId };
  return orNotFound(
    (await newest(ctx, { ...where, status: { not: "FAILED" } })) ?? (await newest(ctx, where)),
    "refund",
  );
}

export function listRefunds(
  ctx: Context,
  merchantId: string,
  query: ListQuery & { paymentId?: string },
): Promise<Listing<Refund>> {
  const where = { merchantId, paymentId: query.paymentId, ...createdBetween(query) };
  return readListing(ctx, { list: "refunds", merchantId }, query, {
    read: async (window) =>
      (
        await ctx.db.refund.findMany({ ...window, where: { AND: [where, window.where] }, include: WITH_ALLOCATIONS })
      ).map(refundFrom),
    count: () => ctx.db.refund.count({ where }),
  });
}
