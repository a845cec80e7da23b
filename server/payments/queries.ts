import type { Context } from "../platform/context";
import { createdBetween, type Listing, type ListQuery, readListing } from "../platform/paging";
import { Problem } from "../platform/problems";
import type { Payment, PaymentStatus } from "./model";
import { findPayment, findPaymentByTransaction, loadPayments } from "./store";

function found(payment: Payment | null): Payment {
  if (!payment) throw new Problem("not-found", "There is no such payment");
  return payment;
}

export async function getPayment(ctx: Context, merchantId: string, id: string): Promise<Payment> {
  return found(await findPayment(ctx.pool, merchantId, id));
}

export async function getPaymentByTransaction(
  ctx: Context,
  merchantId: string,
  transactionId: string,
): Promise<Payment> {
  return found(await findPaymentByTransaction(ctx, merchantId, transactionId));
}

export function listPayments(
  ctx: Context,
  merchantId: string,
  query: ListQuery & { status?: PaymentStatus; customerId?: string },
): Promise<Listing<Payment>> {
  const where = { merchantId, status: query.status, customerId: query.customerId, ...createdBetween(query) };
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
