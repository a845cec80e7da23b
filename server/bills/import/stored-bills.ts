import type { PatientBill } from "@/prisma/generated/client";
import type { Contact } from "@/server/core/customers/contact";
import { type Transaction, withDates } from "@/server/platform/database";

/** Money that came for a bill or, if negative, was taken back. A refund changes nothing that is owed, and is left out. */
export interface Posting {
  at: Date;
  amount: number;
}

export interface KnownBill extends PatientBill {
  /** Changes with each write of the row. */
  rowVersion: string;
  /** Oldest first. */
  postings: Posting[];
  /** The record of the guest whom only this bill names. */
  guest: Contact | null;
}

const KNOWN_BILLS = `
    SELECT to_json(b) AS bill, b.xmin::text AS "rowVersion",
      CASE WHEN b."paymentCount" > 0 THEN (
        SELECT json_agg(posting ORDER BY at) FROM (
          SELECT max(m."createdAt") AS at, sum(m.amount) AS amount FROM payments p
          JOIN movements m ON m."paymentId" = p.id AND m."refundId" IS NULL
          JOIN allocations a ON a.id = m."allocationId" AND a.current
          WHERE p."billId" = b.id AND p.status = 'COMPLETED' GROUP BY p.id, m.kind, m."disputeId"
        ) posting
      ) END AS postings,
      CASE WHEN NOT b.identified THEN (
        SELECT json_build_object('name', name, 'email', email, 'phone', phone, 'zip5', zip5, 'sealedDetails', "sealedDetails")
        FROM customers WHERE id = b."customerId"
      ) END AS guest
    FROM unnest($2::text[]) AS sent (reference),
    -- The limit keeps this a look-up for each row. After a large import the planner's statistics are far out of date.
    LATERAL (SELECT xmin, * FROM patient_bills WHERE "merchantId" = $1::uuid AND reference = sent.reference LIMIT 1) b`;

interface Selected extends Pick<KnownBill, "rowVersion" | "guest"> {
  bill: Record<string, unknown> & { asOf: string | null };
  postings: { at: string; amount: number }[] | null;
}

/** The merchant's bills with these references, by reference. */
export async function knownBills(
  db: Transaction,
  merchantId: string,
  references: string[],
): Promise<Map<string, KnownBill>> {
  const rows = await db.$queryRawUnsafe<Selected[]>(KNOWN_BILLS, merchantId, references);
  const bills = rows.map(({ bill, postings, rowVersion, guest }) =>
    Object.assign(withDates<PatientBill>(bill), {
      asOf: bill.asOf === null ? null : new Date(bill.asOf),
      postings: (postings ?? []).map(({ at, amount }) => ({ at: new Date(at), amount })),
      rowVersion,
      guest,
    }),
  );
  return new Map(bills.map((bill) => [bill.reference, bill]));
}

/** A whole number, as programs write one: 1042, 001042, 1,042 or 1042.0. */
export const isNumber = (reference: string): boolean => /^(\d+|\d{1,3}(,\d{3})+)(\.0+)?$/.test(reference);
export const bareNumber = (reference: string): string => reference.replace(/^0+|,|\.0+$/g, "");

/** The references of the merchant's bills that are one of these numbers, however each is written. */
export async function referencesLike(db: Transaction, merchantId: string, numbers: string[]): Promise<string[]> {
  if (numbers.length === 0) return [];
  const rows = await db.$queryRaw<{ reference: string }[]>`
    SELECT reference FROM patient_bills WHERE "merchantId" = ${merchantId}::uuid AND "voidedAt" IS NULL
      AND ltrim(replace(split_part(reference, '.', 1), ',', ''), '0') = ANY(${numbers.map(bareNumber)}::text[])`;
  return rows.map(({ reference }) => reference).filter(isNumber);
}
