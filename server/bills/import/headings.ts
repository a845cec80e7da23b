import { type ColumnMatch, type Field, type FixedField, isAmountField } from "./fields";

/** Matches a file's headings to fields. */

/** The usual wordings of each field. Those in an earlier string are preferred; those in one string are equally good. */
const WORDINGS: Record<FixedField, string[]> = {
  reference: [
    "reference, reference #, bill reference, invoice reference",
    "invoice, invoice #, bill, bill #, factura",
    "statement, statement #",
    "claim #, encounter #, visit #, ticket #, document #",
    "account, account #, patient account, patient account #",
  ],
  balance: [
    "patient balance, patient balance due, patient due, patient amount due, patient owes, guarantor balance, self pay balance",
    "balance, balance due, balance owed, balance owing, balance amount, balance remaining, current balance, open balance, " +
      "outstanding, outstanding balance, outstanding amount, remaining balance, unpaid balance, amount due, due amount, " +
      "amount owed, amount owing, amount outstanding, open amount, owed, pay this amount, saldo",
    "total due, total balance, total balance due, total amount due, total owed, account balance, ending balance, new balance",
  ],
  amount: [
    "patient responsibility, patient portion, patient amount",
    "amount, bill amount, invoice amount, statement amount, importe, monto",
  ],
  total: [
    "total, total amount, bill total, invoice total, original amount",
    "charge, charges, total charge, total charges, charge amount, billed, amount billed, billed amount, total billed",
  ],
  name: [
    "patient name, patient full name, patient",
    "name, full name, customer, customer name, client, client name",
    "guarantor, guarantor name, responsible party",
  ],
  firstName: ["patient first name, patient first", "first name, first, given name, fname, forename, name first"],
  lastName: ["patient last name, patient last", "last name, last, surname, family name, lname, name last"],
  dateOfBirth: [
    "patient dob, patient date of birth, patient birth date",
    "date of birth, dob, birth date, birthday, born, fecha de nacimiento",
  ],
  email: [
    "email, email address, patient email, patient email address, customer email",
    "contact email, guarantor email",
  ],
  phone: [
    "mobile, mobile #, mobile phone, mobile phone #, cell, cell #, cell phone, cell phone #, patient mobile, patient cell, patient cell phone",
    "phone, phone #, telephone, telephone #, tel, patient phone, patient phone #, primary phone, contact phone, contact #",
    "home phone, guarantor phone",
  ],
  textConsent: [
    "text consent, sms consent, consent to text, ok to text, text ok, sms ok, text opt in, sms opt in, agreed to texts",
  ],
  preferredLanguage: ["preferred language, language, patient language"],
  dueDate: ["due date, date due, due by, due on, pay by, pay by date, payment due date", "due"],
  description: ["description, bill description, invoice description, service description", "service, services", "memo"],
  serviceDate: [
    "date of service, dates of service, service date, service dates, dos",
    "visit date, date of visit, encounter date",
  ],
  eligibleAmount: [
    "eligible amount, hsa eligible amount, fsa eligible amount, hsa fsa eligible amount, hsa amount, fsa amount, hsa fsa amount",
    "eligible, hsa eligible, fsa eligible, hsa fsa eligible",
  ],
  minimumPayment: ["minimum payment, min payment, minimum due, minimum payment due"],
  asOf: ["as of, as of date, balance date, balance as of, balance as of date"],
  enterpriseIdentifier: ["enterprise identifier"],
  hsid: ["hsid"],
};

const SAME_WORDS = new Map(
  Object.entries({
    id: "number",
    identifier: "number",
    no: "number",
    nr: "number",
    num: "number",
    nbr: "number",
    pt: "patient",
    pat: "patient",
    amt: "amount",
    bal: "balance",
    acct: "account",
    inv: "invoice",
    ref: "reference",
    stmt: "statement",
    desc: "description",
    dt: "date",
    svc: "service",
    ph: "phone",
    txt: "text",
    lang: "language",
    elig: "eligible",
    chgs: "charges",
    resp: "responsibility",
    mrn: "medicalrecordnumber",
  }),
);

/** Such as "($)", "(mm/dd/yyyy)" and "(Last, First)". Any other, such as "(cents)", changes what a heading means. */
const REMARK = /\((us\$|\$|usd|dollars|optional|required|y\/n|yes\/no|last,? first|[mdy/. -]{6,})\)|\busd\b/gi;

/** A heading without its case, spacing, punctuation or abbreviations. */
export function headingKey(heading: string): string {
  const words = heading
    .slice(0, 100)
    .replace(REMARK, " ")
    .replace(/^((?:patient )?balance|amount due) as of .*\d.*/i, "$1")
    .replace(/#|№/g, " number ")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .split(/[^\p{L}\p{N}%]+/u);
  return words.map((word) => SAME_WORDS.get(word) ?? word).join("");
}

/** Only its letters, for a heading such as "PATIENTID" whose words cannot be told apart. */
const squeezed = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\p{N}#%]/gu, "");

interface Meaning {
  field: Field;
  /** Lower is better. */
  rank: number;
}

const REMEMBERED = -1;

const meaningsOf = (wording: string, meaning: Meaning): [string, Meaning][] =>
  [
    headingKey(wording),
    squeezed(wording),
    squeezed(wording.replace("#", "id")),
    squeezed(wording.replace("#", "no")),
  ].map((key) => [key, meaning]);

/** A balance beats any total, since only it leaves out what insurers and the front desk were paid. */
const FIXED_MEANINGS = Object.entries(WORDINGS).flatMap(([field, tiers], order) =>
  tiers.flatMap((tier, at) =>
    tier.split(", ").flatMap((wording) => meaningsOf(wording, { field: field as Field, rank: order * 10 + at })),
  ),
);

/** A match that a manager imported a file with. */
export interface Layout {
  /** Each `headingKey`. */
  headings: string[];
  match: ColumnMatch;
}

export interface Matched {
  match: ColumnMatch;
  /** Columns whose headings fit a field as well as the chosen one does. */
  rivals: { column: number; of: number }[];
  isRemembered: boolean;
}

/** A file has one amount, whichever kind it is. */
export const slotOf = (field: Field): Field => (isAmountField(field) ? "amount" : field);

/** A layout still fits when a few columns were added, or some that it left out are gone. */
function fits({ headings, match }: Layout, keys: string[]): boolean {
  const named = keys.filter(Boolean);
  return (
    headings.every((key, at) => !match[at] || keys.includes(key)) &&
    named.filter((key) => headings.includes(key)).length >= named.length * 0.75
  );
}

/** Either of two phones will do. But a balance that is new to the file may be the one to bill, whatever is remembered. */
function isRival(candidate: Meaning, chosen: Meaning): boolean {
  if (chosen.rank === REMEMBERED) return candidate.field === "balance";
  return candidate.rank === chosen.rank && !["phone", "email", "description"].includes(candidate.field);
}

export function createMatcher(customerKeys: string[], layouts: Layout[]): (headings: string[]) => Matched {
  const ofKeys = customerKeys.flatMap((key): [string, Meaning][] =>
    [key, `metadata ${key}`, `customer metadata ${key}`, `patient ${key}`, `${key} #`].flatMap((wording, rank) =>
      meaningsOf(wording, { field: `metadata.${key}`, rank }),
    ),
  );
  // A field's own name means the field, and otherwise a key such as `accountNumber` wins over a usual wording.
  const meanings = new Map([
    ...FIXED_MEANINGS,
    ...ofKeys.toReversed(),
    ...FIXED_MEANINGS.filter(([key]) => key === "reference"),
  ]);
  const isKnown = (field: Field): boolean =>
    field in WORDINGS || customerKeys.some((key) => field === `metadata.${key}`);

  return (headings) => {
    const keys = headings.map(headingKey);
    const layout = layouts.find((each) => fits(each, keys));
    const candidates = headings.flatMap((heading, column): (Meaning & { column: number })[] => {
      const key = keys[column] ?? "";
      // Two columns with one heading are told apart by their order.
      const nth = keys.slice(0, column).filter((each) => each === key).length;
      const remembered = layout?.match.filter((_, at) => layout.headings[at] === key)[nth];
      if (remembered !== undefined)
        return remembered && isKnown(remembered) ? [{ field: remembered, rank: REMEMBERED, column }] : [];
      const meaning = meanings.get(key) ?? meanings.get(squeezed(heading));
      return meaning ? [{ ...meaning, column }] : [];
    });
    const matched: Matched = { match: headings.map(() => null), rivals: [], isRemembered: layout !== undefined };
    const chosen = new Map<Field, (typeof candidates)[number]>();
    for (const candidate of candidates.toSorted((a, b) => a.rank - b.rank)) {
      const slot = slotOf(candidate.field);
      const earlier = chosen.get(slot);
      if (!earlier) {
        chosen.set(slot, candidate);
        matched.match[candidate.column] = candidate.field;
      } else if (isRival(candidate, earlier)) {
        matched.rivals.push({ column: candidate.column, of: earlier.column });
      }
    }
    return matched;
  };
}
