import type { Customer, CustomerIdentifier } from "@/prisma/generated/client";
import { visibleTo } from "../customers/identify";
import { merchantById } from "../merchants/merchants";
import type { Payment } from "../payments/model";
import { loadPayments } from "../payments/store";
import type { Context } from "../platform/context";
import { Problem } from "../platform/problems";
import { type DisputeRow, disputeRows } from "../reports/dispute-list";
import { type RefundRow, refundRows } from "../reports/refund-list";
import type { Scope } from "../staff/scope";

/** One record by its id. Another merchant's does not exist. */

function found<Row>(row: Row | null | undefined, name: string): Row {
  if (!row) throw new Problem("not-found", `There is no such ${name}`);
  return row;
}

export async function allowedPayment(ctx: Context, { allowed }: Scope, id: string): Promise<Payment> {
  const payments = await loadPayments(ctx, [id]);
  return found(
    payments.find(({ merchantId }) => merchantId === (allowed.merchantId ?? merchantId)),
    "payment",
  );
}

export async function allowedRefund(ctx: Context, { allowed }: Scope, id: string): Promise<RefundRow> {
  return found((await refundRows(ctx, { id, ...allowed }))[0], "refund");
}

export async function allowedDispute(ctx: Context, { allowed }: Scope, id: string): Promise<DisputeRow> {
  return found((await disputeRows(ctx, { id, ...allowed }))[0], "dispute");
}

/** With the identifiers of the asking merchant and its group only. */
export async function allowedCustomer(
  ctx: Context,
  { allowed }: Scope,
  id: string,
): Promise<Customer & { identifiers: CustomerIdentifier[] }> {
  const merchant = allowed.merchantId ? await merchantById(ctx, allowed.merchantId) : undefined;
  const identifiers = {
    where: merchant && { scopeId: { in: [merchant.id, merchant.groupId] } },
    orderBy: { kind: "asc" },
  } as const;
  return found(
    await ctx.db.customer.findFirst({ where: { id, ...(merchant && visibleTo(merchant)) }, include: { identifiers } }),
    "customer",
  );
}
