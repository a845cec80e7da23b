import type { NamedCustomer } from "@/server/core/bills/resend";
import type { Contact } from "@/server/core/customers/contact";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { inChunks } from "@/server/platform/iterables";
import { ErrorList, Fault, quoted } from "./errors";
import type { Field } from "./fields";
import type { Table } from "./find-table";
import { eachInTurns } from "./pace";
import { contactFrom, type Patient, Patients } from "./patients";
import { planRow, type RowPlan, type RowRules } from "./plan-row";
import { type FileBill, headingOf } from "./read-bill";
import { type ImportCounts, NO_COUNTS, type Progress, rowList } from "./report";
import { bareNumber, isNumber, type KnownBill, knownBills, referencesLike } from "./stored-bills";

/** Works out what a file does to the stored bills and customers. It writes nothing and takes no lock. */

/** Larger statements are no faster, and their text is copied several times on its way to the database. */
export const ROWS_PER_STATEMENT = 200;

export interface ImportJob extends RowRules {
  merchant: Merchant;
  source: string | null;
  table: Table;
  bills: FileBill[];
  onProgress(progress: Progress): void;
}

export interface PlannedRow {
  bill: FileBill;
  /** Null for a guest. */
  patient: Patient | null;
}

export interface PlannedUpdate extends PlannedRow, Pick<Extract<RowPlan, { kind: "update" }>, "turns" | "isOverpaid"> {
  id: string;
  /** The version of the stored bill that the changes were worked out from. */
  rowVersion: string;
  /** By column. */
  changes: object;
}

export interface ImportPlan {
  /** A new bill's row is built only as it is written, which halves the memory that an import needs. */
  creates: PlannedRow[];
  updates: PlannedUpdate[];
  /** The changes to the records of guests. */
  guests: (Partial<Contact> & { id: string })[];
  patients: Patients;
  /** The numbers of the rows that change nothing. */
  idle: Record<"unchanged" | "outdated" | "nothing-owed" | "closed", number[]>;
  idleAmount: number;
  errors: ErrorList;
}

export function namedBy(patient: Patient | null): NamedCustomer {
  return patient ? { id: patient.id } : "nobody";
}

/** Adds one row to the plan. It is called again for a bill that has changed by the time that it is written. */
export function addRow(
  ctx: Context,
  job: ImportJob,
  plan: ImportPlan,
  row: PlannedRow,
  stored: KnownBill | undefined,
): RowPlan {
  const { bill, patient } = row;
  const planned = planRow(ctx, job, bill, stored, namedBy(patient));
  if (planned.kind === "error") plan.errors.add(bill.row, headingOf(job.table, planned.field), planned.detail);
  else if (planned.kind === "create") plan.creates.push(row);
  else if (planned.kind !== "update") {
    plan.idle[planned.kind].push(bill.row);
    if (planned.kind !== "closed") plan.idleAmount += Math.max(bill.amount, 0);
  } else if (stored) {
    const { columns, movesToNamed, turns, isOverpaid } = planned;
    const changes = movesToNamed && patient ? { ...columns, customerId: patient.id, identified: true } : columns;
    plan.updates.push({ bill, patient, id: stored.id, rowVersion: stored.rowVersion, changes, turns, isOverpaid });
  }
  return planned;
}

/** A program that saves a CSV file can turn 01042 into 1042, 1,042 or 1042.0, and the patient would get the same bill twice. */
async function refuseRewrittenNumbers(db: Transaction, job: ImportJob, { creates, errors }: ImportPlan): Promise<void> {
  const numbered = creates.filter(({ bill }) => isNumber(bill.reference));
  const stored = await referencesLike(
    db,
    job.merchant.id,
    numbered.map(({ bill }) => bill.reference),
  );
  if (stored.length === 0) return;
  const inFile = new Set(job.bills.map(({ reference }) => reference));
  const twins = new Map(stored.filter((each) => !inFile.has(each)).map((each) => [bareNumber(each), each]));
  for (const { bill } of numbered) {
    const twin = twins.get(bareNumber(bill.reference));
    if (twin === undefined) continue;
    const detail = `There is already a bill ${quoted(twin)}, which is the same number written in another way. Write the reference in the same way.`;
    errors.add(bill.row, headingOf(job.table, "reference"), detail);
  }
}

function identifierField({ enterpriseIdentifier, hsid, keys = {} }: FileBill): Field {
  return enterpriseIdentifier ? "enterpriseIdentifier" : hsid ? "hsid" : `metadata.${Object.keys(keys)[0]}`;
}

export async function planImport(
  ctx: Context,
  db: Transaction,
  job: ImportJob,
  errors = new ErrorList(),
): Promise<ImportPlan> {
  const patients = new Patients(ctx, db, job.merchant);
  const idle = { unchanged: [], outdated: [], "nothing-owed": [], closed: [] };
  const plan: ImportPlan = { creates: [], updates: [], guests: [], patients, idle, idleAmount: 0, errors };
  let done = 0;
  for await (const bills of inChunks(job.bills, ROWS_PER_STATEMENT)) {
    job.onProgress({ stage: "checking", done, total: job.bills.length });
    // The bills come first. A customer who was created with one of them in between is then found too.
    const known = await knownBills(
      db,
      job.merchant.id,
      bills.map(({ reference }) => reference),
    );
    await patients.load(bills);
    await eachInTurns(bills, (bill) => {
      const stored = known.get(bill.reference);
      const patient = patients.find(bill, stored?.customerId);
      if (patient instanceof Fault)
        return errors.add(bill.row, headingOf(job.table, identifierField(bill)), patient.detail);
      const { kind } = addRow(ctx, job, plan, { bill, patient }, stored);
      if (kind !== "create" && kind !== "update") return;
      if (patient) return patients.keep(patient, bill);
      const changes = stored?.guest ? contactFrom(ctx, [bill], stored.guest) : {};
      if (stored && Object.keys(changes).length > 0) plan.guests.push({ id: stored.customerId, ...changes });
    });
    done += bills.length;
  }
  await refuseRewrittenNumbers(db, job, plan);
  return plan;
}

export function countsOf({ creates, updates, idle, idleAmount, errors }: ImportPlan): ImportCounts {
  if (errors.count > 0) return NO_COUNTS;
  const amountOf = (rows: PlannedRow[]): number => rows.reduce((sum, { bill }) => sum + Math.max(bill.amount, 0), 0);
  return {
    created: creates.length,
    updated: updates.length,
    unchanged: idle.unchanged.length + idle.outdated.length,
    skipped: idle["nothing-owed"].length + idle.closed.length,
    paid: updates.filter(({ turns }) => turns === "paid").length,
    reopened: updates.filter(({ turns }) => turns === "reopened").length,
    totalAmount: amountOf(creates) + amountOf(updates) + idleAmount,
  };
}

export function notesOf({ idle, updates }: ImportPlan): string[] {
  const overpaid = updates.filter(({ isOverpaid }) => isOverpaid).map(({ bill }) => bill.row);
  const notes: [number[], string][] = [
    [idle.outdated, "Left as they are, since Tandem has a more recent balance"],
    [idle.closed, "Skipped, since the bill is void or erased. To bill it again, use a new reference"],
    [overpaid, "More has been paid than is now owed, which leaves money to refund"],
  ];
  return notes.flatMap(([rows, note]) => (rows.length > 0 ? `${note}: ${rowList(rows)}.` : []));
}
