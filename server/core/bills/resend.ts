import { isDeepStrictEqual } from "node:util";
import type { PatientBill } from "@/prisma/generated/client";
import type { BillTerms } from "./terms";

/** What sending a bill does to the one that is stored. It is pure, so that an import can apply it to many rows. */

/** A term that is undefined stays as it is, and null clears it. But without `asOf`, `amount` is the total. */
export type SentTerms = Pick<BillTerms, "amount"> & Partial<BillTerms>;

/** Whom the identifiers that were sent name: a stored customer, one who is not stored yet, or with none sent, nobody. */
export type NamedCustomer = { id: string } | "unknown" | "nobody";

export type StoredBill = Pick<PatientBill, "customerId" | "identified" | "voidedAt" | "sealedLink"> & {
  terms: BillTerms;
};

export type BillChange =
  | { kind: "create"; terms: BillTerms }
  /** `movesToNamed`: the bill was a guest's, and now goes to the customer whom the identifiers name. */
  | { kind: "update"; terms: BillTerms; movesToNamed: boolean }
  /** It says nothing new, or its `asOf` is older than the stored one. */
  | { kind: "unchanged" }
  /** There is no such bill, and nothing is owed. */
  | { kind: "nothing-owed" }
  | { kind: "other-customer" }
  /** The bill is void, or its customer was anonymized. Neither is undone. */
  | { kind: "closed" };

const DEFAULT_TERMS: BillTerms = {
  amount: 0,
  asOf: null,
  patientName: null,
  email: null,
  phone: null,
  dateOfBirth: null,
  textConsent: false,
  preferredLanguage: "en",
  description: null,
  serviceDate: null,
  lineItems: null,
  eligibleAmount: null,
  minimumPayment: null,
  dueDate: null,
  metadata: {},
};

function merged(stored: BillTerms, sent: SentTerms): BillTerms {
  const given = Object.fromEntries(Object.entries(sent).filter(([, value]) => value !== undefined));
  // Consent to texts was given for one number, and does not pass to another.
  const keepsPhone = sent.phone === undefined || sent.phone === stored.phone;
  return { ...stored, asOf: null, textConsent: stored.textConsent && keepsPhone, ...given };
}

function wordsOf(name: string): string[] {
  const plain = name.normalize("NFKD").replace(/[\p{M}'’]/gu, "");
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/**
 * For a patient with no identifier. Under one name the other details can be corrected, and with one first name and date
 * of birth, the rest of the name. Null if the details cannot tell.
 */
function isSamePerson(stored: BillTerms, sent: SentTerms): boolean | null {
  const agreeOn = (term: "dateOfBirth" | "email" | "phone"): boolean | null =>
    stored[term] && sent[term] ? stored[term].toLowerCase() === sent[term].toLowerCase() : null;
  if (!stored.patientName || !sent.patientName) return agreeOn("dateOfBirth") ?? agreeOn("email") ?? agreeOn("phone");
  const [before, after] = [wordsOf(stored.patientName), wordsOf(sent.patientName)];
  if (isDeepStrictEqual(before.toSorted(), after.toSorted())) return true;
  return before[0] === after[0] && agreeOn("dateOfBirth") === true;
}

function isOtherCustomer(stored: StoredBill, sent: SentTerms, named: NamedCustomer): boolean {
  if (named === "nobody") return isSamePerson(stored.terms, sent) === false;
  if (stored.identified) return named === "unknown" || named.id !== stored.customerId;
  // The named customer's wallet will see this bill, so the details must show that it is theirs.
  return isSamePerson(stored.terms, sent) !== true;
}

export function changeOnSending(stored: StoredBill | null, sent: SentTerms, named: NamedCustomer): BillChange {
  if (!stored)
    return sent.amount > 0 ? { kind: "create", terms: merged(DEFAULT_TERMS, sent) } : { kind: "nothing-owed" };
  if (!stored.sealedLink) return { kind: "closed" };
  if (isOtherCustomer(stored, sent, named)) return { kind: "other-customer" };
  if (sent.asOf && stored.terms.asOf && sent.asOf < stored.terms.asOf) return { kind: "unchanged" };
  const terms = merged(stored.terms, sent);
  const movesToNamed = !stored.identified && named !== "nobody";
  if (!movesToNamed && isDeepStrictEqual(terms, stored.terms)) return { kind: "unchanged" };
  return stored.voidedAt ? { kind: "closed" } : { kind: "update", terms, movesToNamed };
}
