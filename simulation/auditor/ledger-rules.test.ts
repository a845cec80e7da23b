import { beforeEach, expect, test, vi } from "vitest";
import { readEverything } from "@/server/finance/reader/reader";
import type { ProcessorTransaction } from "@/server/outside/processor/balances";
import { testGateway } from "@/testing/gateway";
import { query } from "@/testing/sql";
import { readBooks } from "./books";
import type { Rule } from "./cases";
import { readLedger } from "./ledger";
import { auditLedger, checkRestoredLedger } from "./ledger-rules";

const DAY = 86_400;
const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const { processor } = ctx;
const { databaseUrl } = ctx.settings;
const real = { ...processor };
const sister = await gateway.addMerchant();
const merchants = [merchant, sister, otherMerchant];

// From noon, so that no payout is under way while a test looks.
await gateway.advance(1.5 * DAY - ((await sandbox.control("/clock")).now % DAY));
await ctx.db.merchant.update({ where: { id: otherMerchant.id }, data: { applicationFeeBasisPoints: 350 } });
for (const each of merchants) {
  const { data } = await each.pay(await each.wallet("pm_card_visa"), [5000]);
  await each.refund({ paymentId: data.id, amount: 700 });
}
await gateway.advance(3 * DAY);
await sandbox.control("/payouts/fail", {});
await gateway.advance(DAY);
await sandbox.control("/balance-transactions", { type: "newly_invented", amount: 123 });

/** Without the triggers that guard the journal. */
const tamper = (sql: string) => query(databaseUrl, `SET session_replication_role = replica; ${sql}`);

const forgetLedger = () =>
  tamper(`DELETE FROM journal_lines; DELETE FROM journal_entries; DELETE FROM balance_transactions; DELETE FROM payout_parts;
    DELETE FROM payouts; DELETE FROM balances; DELETE FROM webhook_deliveries;
    DELETE FROM events WHERE name::text LIKE 'PAYOUT%'`);

beforeEach(async () => {
  vi.restoreAllMocks();
  await forgetLedger();
});

async function ledgerOnceRead(damage?: string) {
  await readEverything(ctx);
  if (damage) await tamper(damage);
  return readLedger(databaseUrl, sandbox, merchants);
}

const misread = (change: (rows: ProcessorTransaction[]) => ProcessorTransaction[]) => () =>
  vi.spyOn(processor, "listTransactions").mockImplementation(async (...args) => {
    const page = await real.listTransactions(...args);
    return { ...page, items: change(page.items) };
  });

const BUGS: { bug: string; breaks: Rule[]; plant?: () => unknown; damage?: string }[] = [
  {
    bug: "a reader that skips refunds",
    breaks: ["transaction-missing", "clearing-differs", "payout-unsummed"],
    plant: misread((rows) => rows.filter(({ kind }) => kind !== "REFUND")),
  },
  {
    bug: "a fee that is a cent off",
    breaks: ["transaction-differs"],
    plant: misread((rows) => rows.map((row) => ({ ...row, feeAmount: row.feeAmount && row.feeAmount + 1 }))),
  },
  {
    bug: "a payout that stays paid after it has failed",
    breaks: ["payout-differs"],
    damage: "UPDATE payouts SET status = 'PAID'",
  },
  {
    bug: "an entry without its fee",
    breaks: ["entry-unbalanced"],
    damage: "DELETE FROM journal_lines WHERE account = 'FEES'",
  },
  {
    bug: "a merchant who gets another's payment",
    breaks: ["payout-of-another", "payout-unsummed", "books-differ"],
    damage: `UPDATE balance_transactions SET "merchantId" = '${merchant.id}' WHERE "merchantId" = '${sister.id}';
      UPDATE journal_entries SET "booksId" = '${merchant.id}' WHERE "booksId" = '${sister.id}' AND memo = 'Payment'`,
  },
  {
    bug: "a failed payout that nobody is told of",
    breaks: ["payout-misannounced"],
    damage: "DELETE FROM events WHERE name = 'PAYOUT_FAILED'",
  },
];

test("the auditor passes a sound ledger, also once it has been lost and read again", async () => {
  const lost = await ledgerOnceRead();
  expect(auditLedger(lost, await readBooks(databaseUrl, sandbox))).toEqual([]);
  expect(lost.shown.map(({ status }) => status)).toEqual(["PAID", "FAILED", "PAID", "FAILED", "PAID"]);
  await forgetLedger();
  expect([...checkRestoredLedger(lost, await ledgerOnceRead())]).toEqual([]);

  const changed = await ledgerOnceRead("UPDATE journal_lines SET account = 'DISPUTES' WHERE account = 'REFUNDS'");
  expect([...checkRestoredLedger(lost, changed)].map(({ rule }) => rule)).toContain("lost-in-restore");
});

test.each(BUGS)("the auditor catches $bug", async ({ breaks, plant, damage }) => {
  plant?.();
  const violations = auditLedger(await ledgerOnceRead(damage), await readBooks(databaseUrl, sandbox));
  expect(violations.map(({ rule }) => rule)).toEqual(expect.arrayContaining(breaks));
});
