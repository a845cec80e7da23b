import { findBillByCode } from "@/server/core/bills/link";
import type { Context } from "@/server/platform/context";
import { allOf, present, select, sql, type Sql } from "@/server/platform/sql";
import { ofMerchant } from "../lists/read-list";
import { customerMatches, type Search } from "../lists/search";

/** A shorter part of a reference would match most bills. */
const MIN_PART_LENGTH = 3;
const MAX_NAMED = 100;

/** The bills whose whole reference or statement code was typed. */
export async function billsNamedBy(
  ctx: Context,
  merchantId: string | null | undefined,
  typed: string,
): Promise<string[]> {
  const coded = await findBillByCode(ctx, typed);
  const named = sql`(lower(reference) = lower(${typed.normalize("NFC")}) OR id = ${coded?.id ?? null})`;
  const rows = await select<{ id: string }>(
    ctx,
    sql`SELECT id FROM patient_bills t WHERE ${allOf([ofMerchant(merchantId), named])} LIMIT ${MAX_NAMED}`,
  );
  return rows.map(({ id }) => id);
}

/** If the search names a bill, references that only contain it are left out: INV-10 is not buried under INV-1000. */
export function billMatches(search: Search, typed: string, namedIds: string[]): Sql[] {
  const { text, id, cents, phone, phonePart, person } = search;
  const isWhole = text === typed;
  const takesPart = text.length >= MIN_PART_LENGTH && !(isWhole && namedIds.length > 0);
  return present([
    isWhole && sql`t.id = ANY(${namedIds}::uuid[])`,
    takesPart ? sql`strpos(lower(t.reference), lower(${text})) > 0` : sql`lower(t.reference) = lower(${text})`,
    id && sql`t.id = ${id}`,
    cents && sql`${cents} IN (t.amount, t.balance)`,
    phone && sql`t.phone = ${phone}`,
    phonePart && phonePart.length >= 7 && sql`t.phone LIKE ${`%${phonePart}`}`,
    // Looked up apart, since the planner would rather work out every row's words in order of time.
    person &&
      sql`t.id = ANY(ARRAY(SELECT id FROM patient_bills WHERE search_terms("patientName", email) @@ search_query(${person})))`,
    // A bill has its own name and number, so only the ids of its customer are searched.
    ...customerMatches(`t."customerId"`, { ...search, person: null, phone: null, phonePart: null }),
  ]);
}
