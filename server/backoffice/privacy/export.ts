import { billDetailsOf } from "@/server/core/bills/terms";
import { detailsOf } from "@/server/core/customers/contact";
import { bodyOf } from "@/server/core/events/sealed-body";
import { linesOf } from "@/server/core/payments/sealed-lines";
import { openNote } from "@/server/core/refunds/staff-notes";
import { openMedications } from "@/server/core/wallet/medications";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { decrypt } from "@/server/platform/encryption";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { allowedCustomer } from "../customers/detail";
import { eventsOf } from "./erase-events";
import { type Holding, HOLDINGS } from "./holdings";

type Row = Record<string, unknown>;

async function rowsOf(tx: Transaction, { table, rows, secrets = [] }: Holding, customerId: string): Promise<Row[]> {
  const found = await tx.$queryRawUnsafe<{ row: Row }[]>(
    `SELECT to_jsonb(t) - $2::text[] AS row FROM ${table} t WHERE ${rows} ORDER BY to_jsonb(t) ->> 'createdAt'`,
    customerId,
    secrets,
  );
  return found.map(({ row }) => row);
}

/** A next action holds the secret or the link with which a payer finishes a payment. A receipt's link is one too. */
const readBody = (body: string): unknown =>
  JSON.parse(body, (field, value: unknown) => (field === "nextAction" || field === "receiptUrl" ? undefined : value));

/** Puts the lines of a payment or a bill in the place of their encrypted copy. */
function openLines(ctx: Context, row: Row): void {
  row.lineItems = linesOf(ctx, row as Parameters<typeof linesOf>[1]);
  delete row.sealedLineItems;
}

function openDetails(ctx: Context, row: Row): void {
  Object.assign(row, detailsOf(ctx, row.sealedDetails as string | null));
  delete row.sealedDetails;
}

function openBillDetails(ctx: Context, row: Row): void {
  Object.assign(row, billDetailsOf(ctx, { sealedDetails: row.sealedDetails as string | null }));
  delete row.sealedDetails;
}

function openStaffNote(ctx: Context, row: Row): void {
  row.note = openNote(ctx, row.sealedNote as string | null);
  delete row.sealedNote;
}

/** A file's content is base64. */
function openEvidence(ctx: Context, row: Row): void {
  for (const [field, sealed] of Object.entries({ text: "sealedText", name: "sealedName", content: "sealedContent" })) {
    const value = row[sealed];
    if (typeof value === "string") row[field] = decrypt(ctx, "dispute evidence", value);
    delete row[sealed];
  }
}

/** A conflict is a request that mixed up two patients, so only what is known to be this customer's goes in their file. */
function withholdOtherPatients(tables: Record<string, Row[]>): void {
  const { customers = [], customer_identifiers: identifiers = [], identifier_conflicts: conflicts = [] } = tables;
  for (const conflict of conflicts) {
    for (const field of ["enterpriseIdentifier", "hsid"])
      if (!identifiers.some(({ kind, value }) => kind === field && value === conflict[field])) conflict[field] = null;
    for (const [field, own] of Object.entries({ name: "name", email: "email", customerId: "id" }))
      if (conflict[field] !== customers[0]?.[own]) conflict[field] = null;
  }
}

function openMedicationsIn(ctx: Context, value: unknown, field: string): void {
  const row = value as Row | null;
  if (!row || !(field in row)) return;
  row.medications = openMedications(ctx, row[field] as string | null);
  delete row[field];
}

/** All that is held about one customer, at every merchant, as the text of a JSON file. */
export async function exportCustomer(ctx: Context, actor: Actor, scope: Scope, askedId: string): Promise<string> {
  const { id, merchantId } = await allowedCustomer(ctx, scope, askedId);
  const tables: Record<string, Row[]> = {};
  await ctx.db.$transaction(
    async (tx) => {
      for (const holding of HOLDINGS) tables[holding.table] = await rowsOf(tx, holding, id);
      const bodies = new Map<unknown, unknown>(
        (await eventsOf(tx, id)).map((event) => [event.id, readBody(bodyOf(ctx, event))]),
      );
      for (const event of tables.events ?? []) event.body = bodies.get(event.id);
      for (const payment of tables.payments ?? []) openLines(ctx, payment);
      for (const { bill } of tables.checkout_sessions ?? []) if (bill) openLines(ctx, bill as Row);
      for (const { config } of tables.checkout_sessions ?? []) openMedicationsIn(ctx, config, "sealedMedications");
      for (const method of tables.payment_methods ?? []) openMedicationsIn(ctx, method, "sealedMedication");
      for (const { methodExtras } of [...(tables.allocations ?? []), ...(tables.payment_method_setups ?? [])])
        openMedicationsIn(ctx, methodExtras, "sealedMedication");
      for (const bill of tables.patient_bills ?? []) openBillDetails(ctx, bill);
      for (const customer of tables.customers ?? []) openDetails(ctx, customer);
      for (const row of [tables.refunds ?? [], tables.manager_requests ?? []].flat()) openStaffNote(ctx, row);
      for (const row of [tables.dispute_drafts ?? [], tables.dispute_files ?? []].flat()) openEvidence(ctx, row);
      await recordAudit(
        ctx,
        actor,
        { action: "customer.exported", merchantId, recordType: "customer", recordId: id },
        tx,
      );
    },
    { isolationLevel: "RepeatableRead" },
  );
  withholdOtherPatients(tables);
  return JSON.stringify({ customerId: id, exportedAt: ctx.clock.now(), ...tables }, null, 2);
}
