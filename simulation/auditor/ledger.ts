import type Stripe from "stripe";
import type { MerchantClient } from "@/testing/merchant-client";
import type { SandboxClient } from "@/testing/sandbox-client";
import { query } from "@/testing/sql";

/** The money after the payment: as the processor has it, as the gateway stores it, and as each merchant is shown it. */

export const OPERATOR = "operator";

export interface ProcessorBalance {
  /** `OPERATOR`, or a connected account's id. */
  id: string;
  /** Available and pending together. */
  cents: number;
  transactions: Stripe.BalanceTransaction[];
  /** `rows` are the ids of its transactions but its own, and null if the processor does not list them. */
  payouts: (Stripe.Payout & { rows: string[] | null })[];
}

export interface TransactionRow {
  id: string;
  balanceId: string;
  processorId: string;
  amount: number;
  feeAmount: number;
  allocationId: string | null;
  payoutId: string | null;
  needsAttention: boolean;
}

export interface PayoutRow {
  id: string;
  processorId: string;
  amount: number;
  status: string;
  historicStatus: string | null;
  traceId: string | null;
  itemization: string;
}

export interface LineRow {
  entryId: string;
  transactionId: string;
  booksId: string;
  account: string;
  /** A debit is positive. */
  amount: number;
}

export interface ShownPayout {
  merchantId: string;
  id: string;
  amount: number;
  status: string;
  /** Null if it says why it is not itemized. */
  rows: { id: string; netAmount: number; paymentId: string | null }[] | null;
}

export interface Ledger {
  balances: ProcessorBalance[];
  transactions: TransactionRow[];
  payouts: PayoutRow[];
  lines: LineRow[];
  shown: ShownPayout[];
}

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

async function readBalance(stripe: Stripe, id: string): Promise<ProcessorBalance> {
  const account = id === OPERATOR ? {} : { stripeAccount: id };
  const list = (payout?: string): Promise<Stripe.BalanceTransaction[]> =>
    all(stripe.balanceTransactions.list({ limit: 100, payout }, account));
  const { available, pending } = await stripe.balance.retrieve({}, account);
  const payouts = [];
  for await (const payout of stripe.payouts.list({ limit: 100 }, account)) {
    const listed = payout.reconciliation_status === "completed" ? await list(payout.id) : null;
    const rows = listed?.map((row) => row.id).filter((row) => row !== payout.balance_transaction) ?? null;
    payouts.push({ ...payout, rows });
  }
  const cents = [...available, ...pending].reduce((sum, { amount }) => sum + amount, 0);
  return { id, cents, transactions: await list(), payouts };
}

async function everyPage<Item>(merchant: MerchantClient, path: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let next: string | undefined = `${path}?limit=100`; next;) {
    const { status, body } = await merchant.get(next);
    if (status !== 200) throw new Error(`GET ${next} answered ${status}`);
    items.push(...body.data);
    next = body.next;
  }
  return items;
}

async function readShown(merchant: MerchantClient): Promise<ShownPayout[]> {
  const shown: ShownPayout[] = [];
  for (const payout of await everyPage<ShownPayout & { notItemizedReason?: string }>(merchant, "/v2/payouts")) {
    const path = `/v2/payouts/${payout.id}/transactions`;
    shown.push({
      ...payout,
      merchantId: merchant.id,
      rows: payout.notItemizedReason ? null : await everyPage(merchant, path),
    });
  }
  return shown;
}

export async function readLedger(
  databaseUrl: string,
  { stripe }: SandboxClient,
  merchants: MerchantClient[],
): Promise<Ledger> {
  const rows = (sql: string): ReturnType<typeof query> => query(databaseUrl, sql);
  const connected = await rows(
    `SELECT DISTINCT "connectedAccountId" AS id FROM merchants WHERE "connectedAccountId" IS NOT NULL`,
  );
  return {
    balances: await Promise.all([{ id: OPERATOR }, ...connected].map(({ id }) => readBalance(stripe, id))),
    transactions: await rows(`SELECT *, amount::float8, "feeAmount"::float8 FROM balance_transactions`),
    payouts: await rows("SELECT *, amount::float8 FROM payouts"),
    lines: await rows(`
      SELECT "entryId", "transactionId", "booksId", account, amount::float8
      FROM journal_lines JOIN journal_entries entry ON entry.id = "entryId"`),
    shown: (await Promise.all(merchants.map(readShown))).flat(),
  };
}
