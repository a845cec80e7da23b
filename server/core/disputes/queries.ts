import type { Context } from "@/server/platform/context";
import { createdBetween, type Listing, type ListQuery, readListing } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { among, type OneOrMore } from "@/server/platform/query";
import type { DisputeOfPayment } from "./view";

const include = { payment: { select: { merchantTransactionId: true } } };

export async function getDispute(ctx: Context, merchantId: string, id: string): Promise<DisputeOfPayment> {
  return orNotFound(await ctx.db.dispute.findUnique({ where: { id, merchantId }, include }), "dispute");
}

export function listDisputes(
  ctx: Context,
  merchantId: string,
  query: ListQuery & { paymentId?: OneOrMore<string> },
): Promise<Listing<DisputeOfPayment>> {
  const where = { merchantId, paymentId: among(query.paymentId), ...createdBetween(query) };
  return readListing(ctx, { list: "disputes", merchantId }, query, {
    read: (window) => ctx.db.dispute.findMany({ ...window, include, where: { AND: [where, window.where] } }),
    count: () => ctx.db.dispute.count({ where }),
  });
}
