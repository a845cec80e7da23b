import { waitUntil } from "@/cli/processes/wait";
import { exportWithPeak } from "./exports";
import { addHistory } from "./history";
import { sampleDuring, send, timeMs } from "./load";
import type { Product } from "./product";
import { atMost, type Row } from "./report";

const COPIES_AT_ONCE = 3000;
const UNTIL_PAID_OUT = { advanceSeconds: 3 * 86_400 };
const READ_TIMEOUT_MS = 1_200_000;
/** Twenty of the history's payments have 23 charges that succeeded. */
const CHARGES_PER_PAYMENT = 23 / 20;

interface Measured {
  readMs: number;
  workerMb: number;
  exportMs: number;
  appMb: number;
}

/** Adds payments that both Tandem and the sandbox know, with this many charges, and returns the number of the last. */
async function addCharges(product: Product, after: number, charges: number): Promise<number> {
  const last = after + 20 * Math.ceil(charges / CHARGES_PER_PAYMENT / 20);
  const { rows: originals } = await product.database.query(
    `SELECT "processorPaymentId" AS id FROM allocations WHERE state = 'COMPLETED' ORDER BY "createdAt" DESC LIMIT 1`,
  );
  await addHistory(product, after + 1, last);
  const { rows } = await product.database.query(
    `SELECT a."processorPaymentId" AS id, a.amount, json_build_object('paymentAllocationId', a.id) AS metadata
     FROM generate_series($1::int, $2::int) n JOIN payments p ON p."merchantTransactionId" = 'order-' || n
     JOIN allocations a ON a."paymentId" = p.id WHERE a.state = 'COMPLETED' LIMIT $3`,
    [after + 1, last, charges],
  );
  while (rows.length > 0)
    await product.control("POST", "/payments/copy", {
      paymentIntent: originals[0].id,
      copies: rows.splice(0, COPIES_AT_ONCE),
    });
  return last;
}

/** Takes the lease of the operator's balance, as another worker would, so that all the reading falls in the timed span. */
async function holdReader({ database }: Product): Promise<void> {
  const lease = `UPDATE balances SET "leasedUntil" = 'infinity' WHERE id = 'operator' AND "leasedUntil" IS NULL`;
  if (!(await waitUntil(async () => (await database.query(lease)).rowCount === 1, READ_TIMEOUT_MS)))
    throw new Error("The worker did not let go of the balance");
}

/** Lets the worker read until the sandbox's latest payout is itemized and posted, and returns that payout's id. */
async function readLatestPayout(product: Product): Promise<string> {
  const { database, facts } = product;
  const headers = { Authorization: `Bearer ${facts.processorSecretKey}` };
  const [latest] = JSON.parse(await send({ url: `${facts.sandboxUrl}/v1/payouts?limit=1`, headers })).data;
  await database.query(`UPDATE balances SET "leasedUntil" = NULL, "nextCheckAt" = now() WHERE id = 'operator'`);
  const itemized = `SELECT id FROM payouts WHERE "processorId" = $1 AND itemization = 'ITEMIZED' AND NOT "needsDividing"`;
  const find = async (): Promise<string> => (await database.query(itemized, [latest.id])).rows[0]?.id ?? "";
  if (!(await waitUntil(async () => (await find()) !== "", READ_TIMEOUT_MS)))
    throw new Error("The payout was not itemized");
  return find();
}

async function measure(product: Product, charges: number): Promise<Measured> {
  await product.control("POST", "/clock", UNTIL_PAID_OUT);
  const reading = readLatestPayout(product);
  const [readMs, workerMbs] = await Promise.all([
    timeMs(() => reading),
    sampleDuring(reading, 100, product.memoryOf("worker")),
  ]);
  const id = await reading;
  const tied = await product.scalar(`SELECT count("paymentId") FROM balance_transactions WHERE "payoutId" = '${id}'`);
  if (tied < charges) throw new Error(`Only ${tied} of the payout's ${charges} charges were tied to their payments`);
  const { ms: exportMs, peakMb: appMb } = await exportWithPeak(product, `payout-transactions?payoutId=${id}`, charges);
  return { readMs, workerMb: Math.max(...workerMbs), exportMs, appMb };
}

/** Compares a payout of `large` transactions with one of a tenth as many. A first of that size warms the processes up. */
export async function payout(product: Product, large: number): Promise<Row[]> {
  await product.pay(0, 1);
  await product.settle();
  const results: Measured[] = [];
  let lastPayment = 0;
  for (const charges of [large / 10, large / 10, large]) {
    await holdReader(product);
    lastPayment = await addCharges(product, lastPayment, charges);
    results.push(await measure(product, charges));
  }
  const sizes = `${large.toLocaleString("en-US")} to ${(large / 10).toLocaleString("en-US")} transactions`;
  const compare = (what: string, field: keyof Measured, max: number): Row => {
    const [, small = NaN, big = NaN] = results.map((result) => result[field]);
    const detail = `${big.toFixed(0)} against ${small.toFixed(0)} ${field.endsWith("Ms") ? "ms" : "MB"}`;
    return atMost(`${what}, ${sizes}`, big / small, max, detail);
  };
  // Ten times the rows may take ten times as long, and a fifth more for noise.
  return [
    compare("Time to read and post a payout", "readMs", 12),
    compare("Worker's peak memory meanwhile", "workerMb", 1.2),
    compare("Time to export it", "exportMs", 12),
    compare("App's peak memory meanwhile", "appMb", 1.2),
  ];
}
