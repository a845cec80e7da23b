import { z } from "zod";
import type { Customer } from "@/prisma/generated/client";
import { merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Page, Paging } from "@/server/platform/paging";
import { present, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { methodLabel, type MethodLabel } from "../lists/customer-and-method";
import { listFilters, readList } from "../lists/read-list";
import { customerMatches, type Search } from "../lists/search";

export const customerFilters = listFilters.extend({
  kind: z.enum(["IDENTIFIED", "GUEST"], "is not a kind of customer").optional(),
});
export type CustomerFilters = z.output<typeof customerFilters>;

export interface CustomerRow extends Pick<Customer, "id" | "name" | "email" | "phone" | "guest" | "createdAt"> {
  /** The wallet, the default first. */
  methods: MethodLabel[];
}

async function customerRows(ctx: Context, ids: string[]): Promise<CustomerRow[]> {
  const customers = await ctx.db.customer.findMany({
    where: { id: { in: ids } },
    select: {
      id: true,
      name: true,
      email: true,
      phone: true,
      guest: true,
      createdAt: true,
      paymentMethods: {
        where: { deletedAt: null },
        orderBy: [{ isDefault: "desc" }, { id: "desc" }],
        select: { type: true, cardBrand: true, last4: true },
      },
    },
  });
  return customers.map(({ paymentMethods, ...customer }) => ({
    ...customer,
    methods: paymentMethods.map(methodLabel),
  }));
}

/** Callers are asked for the last four digits of their phone number too. */
const MIN_PHONE_DIGITS = 4;

function searchCustomers(search: Search): Sql[] {
  return present([
    search.processorId &&
      sql`t.id = (SELECT coalesce("mergedIntoId", id) FROM customers WHERE "processorCustomerId" = ${search.processorId})`,
    ...customerMatches("t.id", search, MIN_PHONE_DIGITS),
    search.last4 &&
      sql`EXISTS (SELECT FROM payment_methods m WHERE m."customerId" = t.id AND m.last4 = ${search.last4} AND m."deletedAt" IS NULL)`,
  ]);
}

export async function listCustomers(
  ctx: Context,
  { merchantId }: Scope,
  filters: CustomerFilters,
  paging: Paging,
): Promise<Page<CustomerRow>> {
  const merchant = merchantId ? await merchantById(ctx, merchantId) : null;
  const where = [
    sql`t."mergedIntoId" IS NULL`,
    // The rule of `visibleTo` in core/customers/identify.ts, as SQL.
    merchant && sql`(t."merchantId" = ${merchant.id} OR t."groupId" = ${merchant.groupId} AND t.shared)`,
    filters.kind && sql`t.guest = ${filters.kind === "GUEST"}`,
  ];
  return readList(
    ctx,
    { table: "customers", merchantId, filters, where, search: searchCustomers, load: (ids) => customerRows(ctx, ids) },
    paging,
  );
}
