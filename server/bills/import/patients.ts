import { acceptedCustomerId } from "@/server/core/customers/conflicts";
import { type Contact, contactChanges, detailsOf } from "@/server/core/customers/contact";
import { type Candidate, candidatesSql, identifiersOf } from "@/server/core/customers/identify";
import {
  bestMatch,
  contradictionIn,
  type Identifier,
  identifiersGained,
  mergeAmong,
} from "@/server/core/customers/match";
import type { CustomerRequest } from "@/server/core/customers/requests";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Fault } from "./errors";
import type { FileBill } from "./read-bill";

/** Finds or makes the customer of each row that has an identifier, by the rules of `findOrCreateCustomer`. */

export interface Patient {
  id: string;
  identifiers: Identifier[];
  /** Null for one whom this file brings. */
  stored: Contact | null;
  /** The first row that names them, and the first that gives a date of birth. */
  seen?: FileBill;
  seenBorn?: FileBill;
  /** The rows that change a bill of theirs. Without one, nothing about them is written. */
  rows?: FileBill[];
  /** How many of `identifiers` are stored already. */
  storedCount: number;
}

function customerOf(bill: FileBill): CustomerRequest {
  const { firstName, lastName, email, phone, dateOfBirth } = bill;
  const phoneNumber = phone ? { number: phone } : undefined;
  return { name: nameOf(bill), firstName, lastName, email, phoneNumber, dateOfBirth };
}

export function nameOf({ name, firstName, lastName }: FileBill): string | undefined {
  return firstName && lastName ? `${firstName} ${lastName}` : name;
}

/** What the rows change in a customer's record. A later row wins. */
export function contactFrom(ctx: Context, rows: FileBill[], stored?: Contact): Partial<Contact> {
  const given = rows.flatMap((row) => Object.entries(customerOf(row)).filter(([, value]) => value !== undefined));
  const { email, phoneNumber, ...rest }: CustomerRequest = Object.fromEntries(given);
  // The address and the number have been read already, and reading a number is slow.
  const read = Object.entries({ email, phone: phoneNumber?.number });
  const changed = read.filter(([column, value]) => value && value !== stored?.[column as keyof Contact]);
  return { ...contactChanges(ctx, rest, stored), ...Object.fromEntries(changed) };
}

interface Person {
  name?: string | null;
  dateOfBirth?: string;
}

const wordsOf = ({ name }: Person): string[] =>
  name
    ?.normalize("NFKD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Whether the names share a first name, or null if either is missing. One may have its last name first. */
function shareFirstName(one: Person, other: Person): boolean | null {
  const [a, b] = [wordsOf(one), wordsOf(other)];
  return a[0] && b[0] ? a.includes(b[0]) && b.includes(a[0]) : null;
}

/** A stored record may have a slip in the name or in the date of birth, which the file corrects, but not in both. */
function isSomeoneElse(row: Person, stored: Person): boolean {
  if (row.name === stored.name || shareFirstName(row, stored) !== false) return false;
  if (row.dateOfBirth && stored.dateOfBirth) return row.dateOfBirth !== stored.dateOfBirth;
  return !wordsOf(row).some((word) => wordsOf(stored).includes(word));
}

const personIn = (bill: FileBill): Person => ({ name: nameOf(bill), dateOfBirth: bill.dateOfBirth });

function mixUp(ctx: Context, bill: FileBill, { seen, seenBorn, stored }: Patient): Fault | null {
  const withRow = ({ row }: FileBill, what: string): Fault =>
    new Fault(`Row ${row} has the same patient number and another ${what}. Two patients cannot share a number.`);
  if (bill.dateOfBirth && seenBorn) {
    return seenBorn.dateOfBirth === bill.dateOfBirth ? null : withRow(seenBorn, "date of birth");
  }
  if (seen && shareFirstName(personIn(bill), personIn(seen)) === false) return withRow(seen, "name");
  if (!stored || nameOf(bill) === stored.name) return null;
  return isSomeoneElse(personIn(bill), { name: stored.name, ...detailsOf(ctx, stored.sealedDetails) })
    ? new Fault("This patient number belongs to somebody else, going by the name on record. Check the number.")
    : null;
}

const CANDIDATES = `${candidatesSql("$1::text[]", "$2::uuid[]")} ORDER BY c.id`;

function newPatient(id: string, identifiers: Identifier[], stored: Contact | null): Patient {
  return {
    id,
    identifiers,
    stored,
    storedCount: identifiers.length,
    seen: undefined,
    seenBorn: undefined,
    rows: undefined,
  };
}

export class Patients {
  /** By id. */
  readonly all = new Map<string, Patient>();
  /** By an identifier's value, whatever its kind. */
  private readonly holders = new Map<string, Patient | Patient[]>();
  /** The customer to whom an admin gave a contradicting pair of an enterprise id and an hsid. */
  private readonly accepted = new Map<string, string | null>();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly ctx: Context,
    private readonly db: Transaction,
    private readonly merchant: Merchant,
  ) {}

  private identifiersIn({ enterpriseIdentifier, hsid, keys }: FileBill): Identifier[] {
    return identifiersOf(this.merchant, { enterpriseIdentifier, hsid, metadata: keys });
  }

  /** A file can name 100,000 patients, so their identifiers share one copy of each scope and kind. */
  private compact(identifiers: Identifier[]): Identifier[] {
    const shared = (name: string): string => this.names.get(name) ?? (this.names.set(name, name), name);
    return identifiers.map(({ scopeId, kind, value }) => ({ scopeId: shared(scopeId), kind: shared(kind), value }));
  }

  private index(patient: Patient, identifiers: Identifier[]): void {
    this.all.set(patient.id, patient);
    for (const { value } of identifiers) {
      const others = this.holders.get(value);
      this.holders.set(value, others ? [others, patient].flat() : patient);
    }
  }

  private candidatesFor(identifiers: Identifier[]): Patient[] {
    return [...new Set(identifiers.flatMap(({ value }) => this.holders.get(value) ?? []))];
  }

  /** Reads the stored customers whom these rows may name. */
  async load(bills: FileBill[]): Promise<void> {
    const named = bills.map((bill) => this.identifiersIn(bill));
    const values = named.flat().map(({ value }) => value);
    if (values.length === 0) return;
    const rows = await this.db.$queryRawUnsafe<Candidate[]>(CANDIDATES, values, [
      this.merchant.id,
      this.merchant.groupId,
    ]);
    for (const { id, identifiers, name, email, phone, zip5, sealedDetails } of rows) {
      const stored = { name, email, phone, zip5, sealedDetails };
      if (!this.all.has(id)) this.index(newPatient(id, this.compact(identifiers), stored), identifiers);
    }
    for (const identifiers of named) {
      const pair = identifiers.length > 1 && contradictionIn(identifiers, this.candidatesFor(identifiers));
      if (pair) this.accepted.set(JSON.stringify(pair), await acceptedCustomerId(this.db, pair));
    }
  }

  /** Null for a row with no identifier. `ownerId` is the customer of the row's stored bill. */
  find(bill: FileBill, ownerId?: string): Patient | Fault | null {
    const identifiers = this.identifiersIn(bill);
    if (identifiers.length === 0) return null;
    const candidates = this.candidatesFor(identifiers);
    const pair = contradictionIn(identifiers, candidates);
    const match = pair
      ? this.all.get(this.accepted.get(JSON.stringify(pair)) ?? "")
      : bestMatch(identifiers, candidates);
    if (match === undefined) return new Fault("The enterprise id and the hsid belong to different patients.");
    // A merge cannot be undone, so a file makes none. The bill stays with the half that has it.
    const local = mergeAmong(identifiers, match, candidates)?.local;
    const patient = (local && local.id === ownerId ? local : match) ?? newPatient(newId(), [], null);
    const fault = mixUp(this.ctx, bill, patient);
    if (fault) return fault;
    if (nameOf(bill)) patient.seen ??= bill;
    if (bill.dateOfBirth) patient.seenBorn ??= bill;
    return patient;
  }

  /** Notes that the row changes a bill of this patient's, who gains its details and identifiers. */
  keep(patient: Patient, bill: FileBill): void {
    const identifiers = this.identifiersIn(bill);
    const isKnown = this.all.has(patient.id);
    const gained = identifiersGained(identifiers, isKnown ? patient : null, this.candidatesFor(identifiers));
    patient.identifiers = patient.identifiers.concat(this.compact(gained));
    this.index(patient, gained);
    // Equal texts are still two copies, and a file can hold 100,000 of each.
    for (const detail of ["name", "email", "phone"] as const)
      if (patient.stored && patient.stored[detail] === bill[detail]) patient.stored[detail] = bill[detail];
    if (patient.rows) patient.rows.push(bill);
    else patient.rows = [bill];
  }
}
