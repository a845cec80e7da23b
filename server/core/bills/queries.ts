import type { BillStatus, PatientBill } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { createdBetween, type Listing, type ListQuery, readListing } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { among, type OneOrMore } from "@/server/platform/query";
import { survivorsOf } from "../customers/survivors";
import type { Payment } from "../payments/model";
import { loadPayments } from "../payments/repository";

export async function getBill(ctx: Context, merchantId: string, id: string): Promise<PatientBill> {
  return orNotFound(await ctx.db.patientBill.findUnique({ where: { id, merchantId } }), "bill");
}

/** The bill as it will stand until the transaction ends. No payment, wallet or session may be locked after it. */
export async function lockBill(tx: Transaction, merchantId: string, id: string): Promise<PatientBill | null> {
  await tx.$executeRaw`SELECT FROM patient_bills WHERE id = ${id}::uuid AND "merchantId" = ${merchantId}::uuid FOR NO KEY UPDATE`;
  return tx.patientBill.findUnique({ where: { id, merchantId } });
}

export interface BillFilters {
  reference?: OneOrMore<string>;
  status?: OneOrMore<BillStatus>;
  customerId?: OneOrMore<string>;
}

export async function listBills(
  ctx: Context,
  merchantId: string,
  query: ListQuery & BillFilters,
): Promise<Listing<PatientBill>> {
  const where = {
    merchantId,
    reference: among(query.reference),
    status: among(query.status),
    ...(query.customerId && { customerId: { in: await survivorsOf(ctx.db, [query.customerId].flat()) } }),
    ...createdBetween(query),
  };
  return readListing(ctx, { list: "bills", merchantId }, query, {
    read: (window) => ctx.db.patientBill.findMany({ ...window, where: { AND: [where, window.where] } }),
    count: () => ctx.db.patientBill.count({ where }),
  });
}

/** Every payment toward these bills, the failed ones too, oldest first. */
export async function paymentsToward(ctx: Context, bills: Pick<PatientBill, "id">[]): Promise<Payment[]> {
  const rows = await ctx.db.payment.findMany({
    where: { billId: { in: bills.map(({ id }) => id) } },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
    select: { id: true },
  });
  return loadPayments(
    ctx,
    rows.map(({ id }) => id),
  );
}
