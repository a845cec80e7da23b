import type { Context } from "@/server/platform/context";
import { createdBetween, type Listing, type ListQuery, readListing } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { among, type OneOrMore, valuesOf } from "@/server/platform/query";
import { survivorsOf } from "../customers/survivors";
import { unlessLost } from "../install/restore-check";
import type { Payment, PaymentStatus } from "./model";
import { findPayment, findPaymentByTransaction, loadPayments } from "./repository";

export async function getPayment(ctx: Context, merchantId: string, id: string): Promise<Payment> {
  return orNotFound(await unlessLost(ctx, await findPayment(ctx.pool, merchantId, id)), "payment");
}

export async function getPaymentByTransaction(
  ctx: Context,
  merchantId: string,
  transactionId: string,
): Promise<Payment> {
  return orNotFound(await unlessLost(ctx, await findPaymentByTransaction(ctx, merchantId, transactionId)), "payment");
}

export async function listPayments(
  ctx: Context,
  merchantId: string,
  query: ListQuery & { status?: OneOrMore<PaymentStatus>; customerId?: OneOrMore<string> },
): Promise<Listing<Payment>> {
  const where = {
    merchantId,
    status: among(query.status),
    customerId: query.customerId && { in: await survivorsOf(ctx.db, valuesOf(query.customerId)) },
    ...createdBetween(query),
  };
  return readListing(ctx, { list: "payments", merchantId }, query, {
    async read(window) {
      const rows = await ctx.db.payment.findMany({
        ...window,
        where: { AND: [where, window.where] },
        select: { id: true },
      });
      return loadPayments(
        ctx,
        rows.map(({ id }) => id),
      );
    },
    count: () => ctx.db.payment.count({ where }),
  });
}
