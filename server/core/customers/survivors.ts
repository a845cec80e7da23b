import type { Prisma } from "@/prisma/generated/client";
import type { Transaction } from "@/server/platform/database";

/** The id of a customer who was merged goes on naming the survivor. In SQL, `surviving_customer` does the same. */

export async function survivorsOf(tx: Transaction, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT surviving_customer(id)::text AS id FROM unnest(${ids}::uuid[]) id`;
  return rows.map(({ id }) => id);
}

export async function survivorOf(tx: Transaction, id: string): Promise<string> {
  return (await survivorsOf(tx, [id]))[0] ?? id;
}

/** Reads the database only if the ids differ. */
export async function areOneCustomer(tx: Transaction, id: string, otherId: string): Promise<boolean> {
  return id === otherId || (await survivorsOf(tx, [id, otherId])).length === 1;
}

/** For a query that some other condition has narrowed to a few rows, since no index serves this one. */
export function isOrWas(id: string): Prisma.CustomerWhereInput {
  return { OR: [{ id }, { mergedFrom: { some: { id } } }] };
}
