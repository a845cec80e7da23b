import type { Prisma } from "@/prisma/generated/client";
import type { Context } from "../platform/context";
import { createdBetween, type Listing, type ListQuery, readListing } from "../platform/paging";
import { Problem } from "../platform/problems";
import { type Refund, refundFrom, WITH_LEGS } from "./model";

async function newest(ctx: Context, where: Prisma.RefundWhereInput): Promise<Refund | null> {
  const row = await ctx.db.refund.findFirst({ where, include: WITH_LEGS, orderBy: { id: "desc" } });
  return row && refundFrom(row);
}

function found(refund: Refund | null): Refund {
  if (!refund) throw new Problem("not-found", "There is no such refund");
  return refund;
}

export async function getRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  return found(await newest(ctx, { id, merchantId }));
}

/** A failed refund's id can be used again, so this is the last refund that had it. */
export async function getRefundByTransaction(
  ctx: Context,
  merchantId: string,
  merchantTransactionId: string,
): Promise<Refund> {
  const where = { merchantId, merchantTransactionId };
  return found((await newest(ctx, { ...where, status: { not: "FAILED" } })) ?? (await newest(ctx, where)));
}

export function listRefunds(
  ctx: Context,
  merchantId: string,
  query: ListQuery & { paymentId?: string },
): Promise<Listing<Refund>> {
  const where = { merchantId, paymentId: query.paymentId, ...createdBetween(query) };
  return readListing(ctx, { list: "refunds", merchantId }, query, {
    read: async (window) =>
      (await ctx.db.refund.findMany({ ...window, where: { AND: [where, window.where] }, include: WITH_LEGS })).map(
        refundFrom,
      ),
    count: () => ctx.db.refund.count({ where }),
  });
}
