import type { Pool } from "pg";
import { AllocationScalarFieldEnum, PaymentScalarFieldEnum } from "@/prisma/generated/internal/prismaNamespace";
import { batched } from "@/server/platform/batch";
import type { Context } from "@/server/platform/context";
import { runStatement, type Statement, type Transaction, withDates } from "@/server/platform/database";
import { type NewEvent, storeEventsSql } from "../events/outbox";
import type { Allocation, AllocationFee, Payment } from "./model";
import { type OwedEmail, queueEmailsSql } from "./receipt-emails";

/** The engine's reads and its one write. Each is a single statement: atomic, and one round trip. */

export interface StoredPayment {
  payment: Record<string, unknown>;
  allocations: Record<string, unknown>[];
  fees: AllocationFee[] | null;
}

/** Selects a `StoredPayment` for each payment `p` that meets the condition. */
export function paymentsSql(condition: string): string {
  return `
    SELECT to_json(p) AS payment, (
      SELECT coalesce(json_agg(a ORDER BY a.attempt, a.position), '[]') FROM allocations a WHERE a."paymentId" = p.id
    ) AS allocations,
    (SELECT json_agg(f) FROM allocation_fees f WHERE f."paymentId" = p.id) AS fees
    FROM payments p WHERE ${condition}`;
}

/**
 * The condition that `p` is the payment which a merchantTransactionId names, however it is spelt (see `transaction_key`
 * in the migrations). Both arguments are SQL.
 */
export function hasTransactionId(merchantId: string, transactionId: string): string {
  return `p.id = (
    SELECT spelt.id FROM payments spelt
    WHERE transaction_key(spelt."merchantTransactionId") = transaction_key(${transactionId}) AND spelt."merchantId" = ${merchantId}
    ORDER BY spelt."merchantTransactionId" = ${transactionId} DESC, spelt."spellingNumber" NULLS FIRST LIMIT 1
  )`;
}

const selectPayments = (name: string, condition: string): Statement => ({ name, text: paymentsSql(condition) });

const BY_ID = selectPayments("payment-by-id", "p.id = $1::uuid");
const BY_IDS = selectPayments("payments-by-ids", "p.id = ANY($1::uuid[])");
const BY_TRANSACTION = selectPayments("payment-by-transaction", hasTransactionId("$1::uuid", "$2::text"));

export function paymentFrom({ payment, allocations, fees }: StoredPayment): Payment {
  return withDates({
    ...payment,
    ...(fees && { fees }),
    allocations: allocations.map((allocation) => withDates<Allocation>(allocation)),
  });
}

async function select(on: Pool | Transaction, statement: Statement, values: unknown[]): Promise<Payment[]> {
  return (await runStatement<StoredPayment>(on, statement, values)).map(paymentFrom);
}

/** For ids taken from our own rows. An id from outside goes through `findPayment`, which checks the merchant. */
export async function loadPayment(on: Pool | Transaction, id: string): Promise<Payment> {
  const [payment] = await select(on, BY_ID, [id]);
  if (!payment) throw new Error(`Payment ${id} does not exist`);
  return payment;
}

/** In the order of `ids`. */
export async function loadPayments(ctx: Context, ids: string[]): Promise<Payment[]> {
  const byId = new Map((await select(ctx.pool, BY_IDS, [ids])).map((payment) => [payment.id, payment]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

export async function findPayment(on: Pool | Transaction, merchantId: string, id: string): Promise<Payment | null> {
  const [payment] = await select(on, BY_ID, [id]);
  return payment?.merchantId === merchantId ? payment : null;
}

export async function findPaymentByTransaction(
  ctx: Context,
  merchantId: string,
  transactionId: string,
): Promise<Payment | null> {
  return (await select(ctx.pool, BY_TRANSACTION, [merchantId, transactionId]))[0] ?? null;
}

export async function lockPayment(tx: Transaction, id: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM payments WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}

const setFromExcluded = (columns: object, except: string[]): string =>
  Object.keys(columns)
    .filter((column) => !except.includes(column))
    .map((column) => `"${column}" = excluded."${column}"`)
    .join(", ");

/** A batch that meets a locked payment gives up, and its writes go one by one, so that the others need not wait. */
const BATCH_LOCK_TIMEOUT = "200ms";

/**
 * `written` yields the payments whose guard held, and everything else selects from it. Rows are locked in one order, so
 * that two batches cannot deadlock.
 */
const WRITE = {
  name: "write-payments",
  text: `
    WITH written AS (
      INSERT INTO payments
      SELECT * FROM jsonb_populate_recordset(null::payments, $1::text::jsonb)
      WHERE (SELECT set_config('lock_timeout', coalesce($4::text, current_setting('lock_timeout')), true)) IS NOT NULL
        AND (SELECT CASE WHEN $6::text[] IS NULL THEN true ELSE require_checked_database($6::text[]) END)
      ORDER BY "merchantId", "merchantTransactionId"
      ON CONFLICT ("merchantTransactionId", "merchantId") DO UPDATE
      SET ${setFromExcluded(PaymentScalarFieldEnum, ["id", "merchantId", "merchantTransactionId"])}
      WHERE payments.id = excluded.id AND payments.version = excluded.version - 1
      RETURNING id
    ),
    written_allocations AS (
      INSERT INTO allocations
      SELECT * FROM jsonb_populate_recordset(null::allocations, $2::text::jsonb) WHERE "paymentId" IN (SELECT id FROM written)
      ON CONFLICT (id) DO UPDATE SET ${setFromExcluded(AllocationScalarFieldEnum, ["id"])}
    ),
    queued_emails AS (${queueEmailsSql("$5", `o."paymentId" IN (SELECT id FROM written)`)}),
    ${storeEventsSql(
      `SELECT * FROM jsonb_populate_recordset(null::events, $3::text::jsonb) WHERE "resourceId" IN (SELECT id FROM written)`,
    )}
    SELECT id::text FROM written`,
};

export interface PaymentWrite {
  /** Version 1 is inserted. Any other replaces the version before it. */
  payment: Payment;
  changedAllocations: Allocation[];
  events: NewEvent[];
  email?: OwedEmail | null;
  /** Has the database refuse the write if it may have gone back in time. See server/core/install/restore-check.ts. */
  guard?: { charges: boolean };
}

/** No two of `writes` may be for the same bill. */
async function writePayments(on: Pool | Transaction, writes: PaymentWrite[]): Promise<boolean[]> {
  const documents = [
    writes.map(({ payment }) => ({ ...payment, allocations: undefined })),
    writes.flatMap(({ changedAllocations }) => changedAllocations),
    writes.flatMap(({ events }) => events),
  ].map((document) => JSON.stringify(document));
  const lockTimeout = writes.length > 1 ? BATCH_LOCK_TIMEOUT : null;
  const emails = JSON.stringify(writes.flatMap(({ email }) => email ?? []));
  const charged = writes.some(({ guard }) => guard)
    ? writes.flatMap(({ guard, payment }) => (guard?.charges ? payment.merchantTransactionId : []))
    : null;
  const rows = await runStatement<{ id: string }>(on, WRITE, [...documents, lockTimeout, emails, charged]);
  const written = new Set(rows.map(({ id }) => id));
  return writes.map(({ payment }) => written.has(payment.id));
}

/** A write fails this way when a concurrent request has just begun the same payment, perhaps under another spelling. */
export function isTransactionIdTaken(error: unknown): boolean {
  return error instanceof Error && error.message.includes("payments_transaction_key");
}

/** False if another writer got there first, in which case nothing was written. */
export async function writePayment(tx: Transaction, write: PaymentWrite): Promise<boolean> {
  return (await writePayments(tx, [write])).every(Boolean);
}

/** As `writePayment`, for a write that needs no transaction. It shares its commit with those of other payments. */
export const writePaymentInBatch = batched<PaymentWrite, boolean>({
  name: WRITE.name,
  run: (ctx, writes) => writePayments(ctx.pool, writes),
  keyOf: ({ payment }) => payment.merchantId + payment.merchantTransactionId,
});
