import type { Product } from "./product";

/** Years of payments, written straight into the database as copies of a real one. The processor never hears of them. */

const BATCH = 50_000;
const PAYMENTS_PER_CUSTOMER = 5;
/** A million payments then span about two years. */
const SECONDS_APART = 63;

/** Time-ordered like the product's own ids, and older than any of them. */
const idOf = (kind: number, number: string): string =>
  `('0100' || lpad(to_hex(2000000000 - ${number}), 8, '0') || '7000800000000000000${kind}')::uuid`;
const MOMENT = `(now() - interval '1 hour' - n * interval '${SECONDS_APART} s')`;
const CUSTOMER = idOf(1, `(n - 1) / ${PAYMENTS_PER_CUSTOMER}`);
const IS_SPLIT = "(n % 5 = 0)";
const HAS_FAILED = "(n % 20 = 1)";
const SHARE = "(500 + n::bigint * 7919 % 30000)";
const TOTAL = `(${SHARE} * (1 + ${IS_SPLIT}::int))`;
const kept = (cents: string): string => `CASE WHEN ${HAS_FAILED} THEN 0 ELSE ${cents} END`;
const STATUS = `CASE WHEN ${HAS_FAILED} THEN 'FAILED' ELSE 'COMPLETED' END`;
/** One payment in three is taken by one of twelve agents. */
const AGENT = `CASE WHEN n % 3 = 0 THEN jsonb_build_object('userId', 'agent-' || n / 3 % 12) END`;
const word = (seed: string): string =>
  `initcap(translate(substr(md5((${seed})::text), 1, 7), '0123456789', 'aeioulmnrs'))`;

const copies = (table: string, template: string, changes: string, more = ""): string => `
  INSERT INTO ${table} SELECT copy.* FROM (${template}) template, generate_series($1::int, $2::int) n ${more},
    LATERAL jsonb_populate_record(template::${table}, jsonb_build_object(${changes}, 'createdAt', ${MOMENT})) copy`;

function statements(paymentId: string): string[] {
  const payment = `SELECT * FROM payments WHERE id = '${paymentId}'`;
  return [
    `${copies(
      "customers",
      `SELECT c.* FROM customers c JOIN (${payment}) p ON p."customerId" = c.id`,
      `'id', ${CUSTOMER}, 'processorCustomerId', null, 'name', ${word("n % 997")} || ' ' || ${word("n")}, 'email', 'patient' || n || '@example.com'`,
    )} WHERE n % ${PAYMENTS_PER_CUSTOMER} = 1`,
    copies(
      "payments",
      payment,
      `'id', ${idOf(2, "n")}, 'merchantTransactionId', 'order-' || n, 'customerId', ${CUSTOMER}, 'status', ${STATUS}, 'outcome', ${STATUS},
       'amount', ${TOTAL}, 'authorizedAmount', ${kept(TOTAL)}, 'capturedAmount', ${kept(TOTAL)}, 'agent', ${AGENT}`,
    ),
    copies(
      "allocations",
      `SELECT * FROM allocations WHERE "paymentId" = '${paymentId}'`,
      `'id', ${idOf(3, "(2 * n + side)")}, 'paymentId', ${idOf(2, "n")}, 'position', side, 'state', ${STATUS},
       'processorPaymentId', 'pi_' || md5(n || '/' || side), 'last4', lpad(((n / ${PAYMENTS_PER_CUSTOMER} * 37 + side) % 10000)::text, 4, '0'),
       'amount', ${SHARE}, 'authorizedAmount', ${kept(SHARE)}, 'capturedAmount', ${kept(SHARE)}, 'stateChangedAt', ${MOMENT}`,
      `, generate_series(0, ${IS_SPLIT}::int) side`,
    ),
    copies(
      "events",
      `SELECT * FROM events WHERE "resourceId" = '${paymentId}'`,
      `'id', ${idOf(4, "n")}, 'resourceId', ${idOf(2, "n")}, 'body', '{}'`,
    ),
  ];
}

/** Adds the copies numbered from `first` to `last`, each older than the one before. */
export async function addHistory(product: Product, first: number, last: number): Promise<void> {
  const connection = await product.database.connect();
  try {
    const { rows } = await connection.query<{ id: string }>(
      `SELECT id FROM payments WHERE amount = 2500 AND status = 'COMPLETED' ORDER BY id DESC LIMIT 1`,
    );
    // Without foreign-key checks and triggers. The movements and the daily totals are then made afresh.
    await connection.query("SET session_replication_role = replica");
    for (let from = first; from <= last; from += BATCH) {
      for (const sql of statements(rows[0]?.id ?? ""))
        await connection.query(sql, [from, Math.min(from + BATCH - 1, last)]);
    }
    await connection.query("ANALYZE; SELECT record_past_movements()");
    await connection.query("RESET session_replication_role");
    for (const sql of ["DELETE FROM total_zones", "VACUUM ANALYZE", "CHECKPOINT"]) await connection.query(sql);
  } finally {
    connection.release();
  }
}
