import type { Pool } from "pg";
import type { Prisma } from "@/prisma/generated/client";
import { runStatement, type Transaction } from "@/server/platform/database";
import type { PaymentMethod } from "./model";

/** Finding a method by an id from outside, which may be that of an entry which it replaced in a merge. */

export function answersTo(method: PaymentMethod, id: string | null | undefined): boolean {
  return method.id === id || method.formerIds.some((former) => former === id);
}

export function answeringTo(id: string): Prisma.PaymentMethodWhereInput {
  return { deletedAt: null, OR: [{ id }, { formerIds: { has: id } }] };
}

/** Selects those of the methods that are in the customer's wallet. Both arguments are SQL. */
export function savedMethodsSql(ids: string, customerId: string): string {
  return `
    SELECT * FROM payment_methods
    WHERE "customerId" = ${customerId} AND "deletedAt" IS NULL AND (id = ANY(${ids}) OR "formerIds" && ${ids})`;
}

const SAVED_METHODS = {
  name: "saved-methods",
  text: savedMethodsSql("$1::uuid[]", "(SELECT surviving_customer($2::uuid))"),
};

export async function savedMethodsOf(
  on: Pool | Transaction,
  customerId: string,
  ids: string[],
): Promise<PaymentMethod[]> {
  return ids.length > 0 ? runStatement(on, SAVED_METHODS, [ids, customerId]) : [];
}
