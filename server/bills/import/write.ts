import type { Customer } from "@/prisma/generated/client";
import { newBillRow } from "@/server/core/bills/terms";
import { scopeLockName } from "@/server/core/customers/identify";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { inChunks } from "@/server/platform/iterables";
import { Conflict, giveWay, tryLock } from "./give-way";
import { eachInTurns } from "./pace";
import { contactFrom, type Patient } from "./patients";
import { addRow, type ImportJob, type ImportPlan, namedBy, type PlannedUpdate, ROWS_PER_STATEMENT } from "./plan";
import { planRow } from "./plan-row";
import type { FileBill } from "./read-bill";
import { knownBills } from "./stored-bills";

/** Stores a plan in one transaction. New rows come first, since they hold nobody up, and the rows that others use last. */

const LOCK_TRIES = 1000;
/** How often it looks for a waiting query, within the time that such a query is allowed. */
const CHECKS_PER_LIMIT = 60;
const CONTACT_COLUMNS = ["name", "email", "phone", "sealedDetails"];

interface Writer {
  ctx: Context;
  tx: Transaction;
  job: ImportJob;
  plan: ImportPlan;
  /** Reports so many more bills as written, and gives way to whoever has waited too long. */
  step(bills?: number): Promise<void>;
}

/** The columns' names are the code's own, and every value travels as JSON. */
const columnList = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");

async function insert(tx: Transaction, table: string, rows: object[]): Promise<void> {
  if (!rows[0]) return;
  const columns = columnList(Object.keys(rows[0]));
  await tx.$executeRawUnsafe(
    `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::${table}, $1::text::json)`,
    JSON.stringify(rows),
  );
}

const isShared = ({ merchant }: ImportJob, patient: Patient): boolean =>
  patient.identifiers.some(({ scopeId }) => scopeId === merchant.groupId);

function customerRow({ ctx, job }: Writer, patient: Patient | null, rows: FileBill[]): Partial<Customer> {
  return {
    id: patient?.id ?? newId(),
    ...Object.fromEntries(CONTACT_COLUMNS.map((column) => [column, null])),
    ...contactFrom(ctx, rows),
    groupId: job.merchant.groupId,
    merchantId: job.merchant.id,
    createdAt: ctx.clock.now(),
    guest: !patient,
    shared: patient !== null && isShared(job, patient),
  };
}

/** Builds each chunk's rows while the database stores those of the last. */
async function insertAll<Item>(
  writer: Writer,
  items: Item[],
  build: (item: Item, rows: { customers: object[]; bills: object[] }) => void,
): Promise<void> {
  let storing = Promise.resolve();
  for await (const chunk of inChunks(items, ROWS_PER_STATEMENT)) {
    const rows = { customers: [], bills: [] };
    await Promise.all([storing, eachInTurns(chunk, (item) => build(item, rows))]);
    storing = insert(writer.tx, "customers", rows.customers)
      .then(() => insert(writer.tx, "patient_bills", rows.bills))
      .then(() => writer.step(rows.bills.length));
    // It is awaited in the next round, and may fail before that.
    storing.catch(() => undefined);
  }
  await storing;
}

async function insertNew(writer: Writer, patients: Patient[]): Promise<void> {
  const { ctx, job, plan } = writer;
  const unwritten = new Set(patients.filter(({ stored }) => !stored));
  await insertAll(writer, plan.creates, ({ bill, patient }, rows) => {
    const planned = planRow(ctx, job, bill, undefined, namedBy(patient));
    if (planned.kind !== "create") throw new Error("A new bill's plan has changed");
    const customer =
      !patient || unwritten.delete(patient) ? customerRow(writer, patient, patient?.rows ?? [bill]) : null;
    if (customer) rows.customers.push(customer);
    const owner = { customerId: patient?.id ?? customer?.id ?? "", identified: patient !== null };
    rows.bills.push(
      newBillRow(
        ctx,
        { merchantId: job.merchant.id, reference: bill.reference, source: job.source, ...owner },
        planned.terms,
      ),
    );
  });
  // These are new owners of bills that were guests'.
  await insertAll(
    writer,
    [...unwritten],
    (patient, rows) => void rows.customers.push(customerRow(writer, patient, patient.rows ?? [])),
  );
}

const gainedBy = ({ id, identifiers, storedCount }: Patient): object[] =>
  identifiers.slice(storedCount).map((identifier) => ({ ...identifier, customerId: id }));

async function insertIdentifiers(writer: Writer, gaining: Patient[]): Promise<void> {
  const origin = { merchantId: writer.job.merchant.id, createdAt: writer.ctx.clock.now() };
  for await (const chunk of inChunks(gaining, ROWS_PER_STATEMENT * 4)) {
    await insert(
      writer.tx,
      "customer_identifiers",
      chunk.flatMap(gainedBy).map((each) => ({ ...each, ...origin })),
    );
    await writer.step();
  }
}

const UPDATE_CUSTOMERS = `
  UPDATE customers c
  SET ${CONTACT_COLUMNS.map((column) => `"${column}" = coalesce(sent."${column}", c."${column}")`).join(", ")},
    shared = c.shared OR coalesce(sent.shared, false)
  FROM json_populate_recordset(NULL::customers, $1::text::json) sent
  WHERE c.id = sent.id AND c.id = ANY($2::uuid[]) AND c."anonymizedAt" IS NULL AND c."mergedIntoId" IS NULL`;

async function updateCustomers({ ctx, tx, job, plan, step }: Writer, patients: Patient[]): Promise<void> {
  const changes: Partial<Customer>[] = [...plan.guests];
  await eachInTurns(patients, (patient) => {
    if (!patient.stored) return;
    const changed = contactFrom(ctx, patient.rows ?? [], patient.stored);
    const hasGained = patient.identifiers.length > patient.storedCount;
    if (hasGained || Object.keys(changed).length > 0)
      changes.push({ id: patient.id, ...changed, shared: isShared(job, patient) });
  });
  for await (const chunk of inChunks(changes, ROWS_PER_STATEMENT)) {
    const count = await tx.$executeRawUnsafe(
      UPDATE_CUSTOMERS,
      JSON.stringify(chunk),
      chunk.map(({ id }) => id),
    );
    if (count < chunk.length) throw new Conflict();
    await step();
  }
}

/** Writes each bill that is still as it was read, and gives those that are not. */
async function updateUnchanged({ ctx, tx }: Writer, updates: PlannedUpdate[]): Promise<PlannedUpdate[]> {
  if (updates.length === 0) return [];
  const columns = columnList([...new Set(updates.flatMap(({ changes }) => Object.keys(changes))), "updatedAt"]);
  const updatedAt = ctx.clock.now();
  const written = await tx.$queryRawUnsafe<{ id: string }[]>(
    `UPDATE patient_bills b SET (${columns}) = (SELECT ${columns} FROM json_populate_record(b, sent.changes))
     FROM json_to_recordset($1::text::json) AS sent (id uuid, "rowVersion" text, changes json)
     WHERE b.id = sent.id AND b.id = ANY($2::uuid[]) AND b.xmin::text = sent."rowVersion"
     RETURNING b.id::text`,
    JSON.stringify(
      updates.map(({ id, rowVersion, changes }) => ({ id, rowVersion, changes: { ...changes, updatedAt } })),
    ),
    updates.map(({ id }) => id),
  );
  const ids = new Set(written.map(({ id }) => id));
  return updates.filter(({ id }) => !ids.has(id));
}

/** The bills that somebody has a checkout open for, and so may pay within seconds. */
async function billsInUse({ ctx, tx, job }: Writer): Promise<Set<string>> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT "billId"::text AS id FROM checkout_sessions
    WHERE "billId" IS NOT NULL AND status = 'CREATED' AND "merchantId" = ${job.merchant.id}::uuid AND "expiresAt" > ${ctx.clock.now()}`;
  return new Set(rows.map(({ id }) => id));
}

async function updateBills(writer: Writer): Promise<void> {
  const { ctx, tx, job, plan } = writer;
  const planned = plan.updates;
  if (planned.length === 0) return;
  const inUse = await billsInUse(writer);
  const ordered = [...planned.filter(({ id }) => !inUse.has(id)), ...planned.filter(({ id }) => inUse.has(id))];
  const changed = new Set<PlannedUpdate>();
  for await (const chunk of inChunks(ordered, ROWS_PER_STATEMENT)) {
    for (const update of await updateUnchanged(writer, chunk)) changed.add(update);
    await writer.step(chunk.length);
  }
  // A bill that was paid or edited since it was read is decided again, this time under its lock.
  plan.updates = planned.filter((update) => !changed.has(update));
  for await (const chunk of inChunks(changed, ROWS_PER_STATEMENT)) {
    await tx.$executeRaw`SELECT FROM patient_bills WHERE id = ANY(${chunk.map(({ id }) => id)}::uuid[]) FOR NO KEY UPDATE`;
    const known = await knownBills(
      tx,
      job.merchant.id,
      chunk.map(({ bill }) => bill.reference),
    );
    const before = plan.updates.length;
    for (const { bill, patient } of chunk) addRow(ctx, job, plan, { bill, patient }, known.get(bill.reference));
    // An error may only mean that the bill's customer was merged, which a new plan will find.
    if (plan.errors.count > 0 || (await updateUnchanged(writer, plan.updates.slice(before))).length > 0)
      throw new Conflict();
    await writer.step();
  }
}

/** A new bill's key on its customer keeps them from being erased from now on, but they may have been since they were read. */
async function requireNotErased({ tx }: Writer, patients: Patient[]): Promise<void> {
  const ids = patients.flatMap(({ id, stored }) => (stored ? id : []));
  for await (const chunk of inChunks(ids, ROWS_PER_STATEMENT * 5)) {
    const erased = await tx.$queryRaw<
      unknown[]
    >`SELECT 1 FROM customers WHERE id = ANY(${chunk}::uuid[]) AND "anonymizedAt" IS NOT NULL`;
    if (erased.length > 0) throw new Conflict();
  }
}

/** A payment may have brought one of the new patients meanwhile. With these locks no other can, until the commit. */
async function requireNoTwins({ tx, job }: Writer, gaining: Patient[]): Promise<void> {
  if (gaining.length === 0) return;
  const scopeIds = [job.merchant.id, job.merchant.groupId];
  for (const scopeId of scopeIds) if (!(await tryLock(tx, scopeLockName(scopeId), LOCK_TRIES))) throw new Conflict();
  for await (const chunk of inChunks(gaining, ROWS_PER_STATEMENT * 5)) {
    const twins = await tx.$queryRaw<unknown[]>`
      SELECT 1 FROM json_populate_recordset(NULL::customer_identifiers, ${JSON.stringify(chunk.flatMap(gainedBy))}::text::json) own,
      LATERAL (
        SELECT FROM customer_identifiers
        WHERE value = own.value AND "scopeId" = own."scopeId" AND kind = own.kind AND "customerId" <> own."customerId" LIMIT 1
      ) twin`;
    if (twins.length > 0) throw new Conflict();
  }
}

/** Throws a `Conflict` if the plan no longer holds. */
export async function writePlan(ctx: Context, tx: Transaction, job: ImportJob, plan: ImportPlan): Promise<void> {
  const total = plan.creates.length + plan.updates.length;
  let [done, checkedMs] = [0, performance.now()];
  const step = async (bills = 0): Promise<void> => {
    job.onProgress({ stage: "saving", done: (done += bills), total });
    if (performance.now() - checkedMs < ctx.settings.queryLimitMs / CHECKS_PER_LIMIT) return;
    checkedMs = performance.now();
    await giveWay(ctx, tx);
  };
  const writer = { ctx, tx, job, plan, step };
  const patients = [...plan.patients.all.values()].filter(({ rows }) => rows);
  const gaining = patients.filter(({ identifiers, storedCount }) => identifiers.length > storedCount);
  // The planner's statistics know nothing of this transaction's rows. It would check each new bill's key by a full scan.
  await tx.$executeRaw`SELECT set_config('enable_seqscan', 'off', true), set_config('lock_timeout', '2s', true)`;
  await insertNew(writer, patients);
  await insertIdentifiers(writer, gaining);
  await requireNotErased(writer, patients);
  await updateCustomers(writer, patients);
  await updateBills(writer);
  await requireNoTwins(writer, gaining);
}
