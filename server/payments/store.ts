import type { Pool } from "pg";
import { AllocationScalarFieldEnum, PaymentScalarFieldEnum } from "@/prisma/generated/internal/prismaNamespace";
import type { Context } from "../platform/context";
import { runStatement, type Statement, type Transaction } from "../platform/database";
import { type NewEvent, storeEventsSql } from "../webhooks/events";
import type { Allocation, Payment } from "./model";

/** The engine's reads and its one write. Each is a single statement: atomic, and one round trip. */

const selectPayments = (name: string, condition: string): Statement => ({
  name,
  text: `
    SELECT to_json(p) AS payment, (
      SELECT coalesce(json_agg(a ORDER BY a.attempt, a.position), '[]') FROM allocations a WHERE a."paymentId" = p.id
    ) AS allocations
    FROM payments p WHERE ${condition}`,
});

const BY_ID = selectPayments("payment-by-id", "p.id = $1::uuid");
const BY_IDS = selectPayments("payments-by-ids", "p.id = ANY($1::uuid[])");
const BY_TRANSACTION = selectPayments(
  "payment-by-transaction",
  `p."merchantId" = $1::uuid AND p."merchantTransactionId" = $2`,
);

/** JSON has no dates. Each column that holds one has a name ending in "At". */
function withDates<Row>(row: Record<string, unknown>): Row {
  for (const [column, value] of Object.entries(row)) {
    if (column.endsWith("At") && typeof value === "string") row[column] = new Date(value);
  }
  return row as Row;
}

async function select(on: Pool | Transaction, statement: Statement, values: unknown[]): Promise<Payment[]> {
  type Row = { payment: Record<string, unknown>; allocations: Record<string, unknown>[] };
  const rows = await runStatement<Row>(on, statement, values);
  return rows.map(({ payment, allocations }) =>
    withDates<Payment>({ ...payment, allocations: allocations.map((allocation) => withDates<Allocation>(allocation)) }),
  );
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

const assignments = (columns: object, from: string): string =>
  Object.keys(columns)
    .filter((column) => column !== "id")
    .map((column) => `"${column}" = ${from}."${column}"`)
    .join(", ");

/**
 * `written` yields a row only if the guard held, and everything else selects from it. An outcome that ends a checkout
 * ($4) ends the sessions that paid it, and cancels any other that is open for the same bill.
 */
const writeStatement = (name: string, written: string): Statement => ({
  name,
  text: `
    WITH given AS (SELECT * FROM jsonb_populate_record(null::payments, $1::text::jsonb)),
    written AS (${written} RETURNING payments.id, payments."merchantId", payments."merchantTransactionId"),
    written_allocations AS (
      INSERT INTO allocations SELECT a.* FROM written, jsonb_populate_recordset(null::allocations, $2::text::jsonb) a
      ON CONFLICT (id) DO UPDATE SET ${assignments(AllocationScalarFieldEnum, "excluded")}
    ),
    ${storeEventsSql("SELECT e.* FROM written, jsonb_populate_recordset(null::events, $3::text::jsonb) e")},
    ended_sessions AS (
      UPDATE checkout_sessions s
      SET status = (CASE WHEN s."paymentId" = w.id THEN $4::text ELSE 'CANCELED' END)::"SessionStatus"
      FROM written w
      WHERE $4::text IS NOT NULL AND s.status = 'CREATED'
        AND s."merchantId" = w."merchantId" AND s."merchantTransactionId" = w."merchantTransactionId"
    )
    SELECT 1 AS written FROM written`,
});

const INSERT = writeStatement(
  "insert-payment",
  `INSERT INTO payments SELECT * FROM given ON CONFLICT ("merchantTransactionId", "merchantId") DO NOTHING`,
);
const UPDATE = writeStatement(
  "update-payment",
  `UPDATE payments SET ${assignments(PaymentScalarFieldEnum, "given")}
   FROM given WHERE payments.id = given.id AND payments.version = given.version - 1`,
);

export interface PaymentWrite {
  /** Version 1 is inserted. Any other replaces the version before it. */
  payment: Payment;
  changedAllocations: Allocation[];
  events: NewEvent[];
  sessionStatus: "COMPLETED" | "FAILED" | "CANCELED" | null;
}

/** False if another writer got there first, in which case nothing was written. */
export async function writePayment(on: Pool | Transaction, write: PaymentWrite): Promise<boolean> {
  const { payment, changedAllocations, events, sessionStatus } = write;
  const documents = [{ ...payment, allocations: undefined }, changedAllocations, events].map((part) =>
    JSON.stringify(part),
  );
  const rows = await runStatement(on, payment.version === 1 ? INSERT : UPDATE, [...documents, sessionStatus]);
  return rows.length > 0;
}
