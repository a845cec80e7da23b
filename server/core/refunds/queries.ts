import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { createdBetween, type Listing, type ListQuery, readListing } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { among, type OneOrMore } from "@/server/platform/query";
import { unlessLost } from "../install/restore-check";
import { loadRefund, type Refund, refundFrom, WITH_ALLOCATIONS } from "./model";

export async function getRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  const row = await ctx.db.refund.findFirst({ where: { id, merchantId }, include: WITH_ALLOCATIONS });
  return refundFrom(orNotFound(await unlessLost(ctx, row), "refund"));
}

/**
 * The refund that has this id, however it is spelt. A failed refund's id can be used again, so one that has not failed
 * comes first, and then the last.
 */
export async function findRefundByTransaction(
  tx: Transaction,
  merchantId: string,
  transactionId: string,
): Promise<Refund | null> {
  const [found] = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM refunds
    WHERE transaction_key("merchantTransactionId") = transaction_key(${transactionId}) AND "merchantId" = ${merchantId}::uuid
    ORDER BY status = 'FAILED', "merchantTransactionId" = ${transactionId} DESC, id DESC LIMIT 1`;
  return found ? loadRefund(tx, found.id) : null;
}

export async function getRefundByTransaction(ctx: Context, merchantId: string, transactionId: string): Promise<Refund> {
  return orNotFound(await unlessLost(ctx, await findRefundByTransaction(ctx.db, merchantId, transactionId)), "refund");
}

export function listRefunds(
  ctx: Context,
  merchantId: string,
  query: ListQuery & { paymentId?: OneOrMore<string> },
): Promise<Listing<Refund>> {
  const where = { merchantId, paymentId: among(query.paymentId), ...createdBetween(query) };
  return readListing(ctx, { list: "refunds", merchantId }, query, {
    read: async (window) =>
      (
        await ctx.db.refund.findMany({ ...window, where: { AND: [where, window.where] }, include: WITH_ALLOCATIONS })
      ).map(refundFrom),
    count: () => ctx.db.refund.count({ where }),
  });
}
