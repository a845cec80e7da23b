import { isDeepStrictEqual } from "node:util";
import { fromJson, toJson, type Transaction } from "@/server/platform/database";
import type { Table } from "./find-table";
import { headingKey, type Layout } from "./headings";

/** A merchant's systems export a few kinds of file, and each keeps the match that a manager last imported it with. */

const MAX_LAYOUTS = 10;

export async function layoutsOf(db: Transaction, merchantId: string): Promise<Layout[]> {
  const row = await db.billImportLayouts.findUnique({ where: { merchantId } });
  return row ? fromJson<Layout[]>(row.layouts) : [];
}

export async function rememberLayout(tx: Transaction, merchantId: string, { headings, match }: Table): Promise<void> {
  const latest: Layout = { headings: headings.map(headingKey), match };
  const others = (await layoutsOf(tx, merchantId)).filter((each) => !isDeepStrictEqual(each.headings, latest.headings));
  const layouts = toJson([latest, ...others].slice(0, MAX_LAYOUTS));
  await tx.billImportLayouts.upsert({ where: { merchantId }, create: { merchantId, layouts }, update: { layouts } });
}
