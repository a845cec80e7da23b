import { expect, test } from "vitest";
import { askForReading } from "@/server/core/processor-events/balances";
import { OPERATOR_BALANCE } from "@/server/outside/processor/balances";
import type { Processor } from "@/server/outside/processor/types";
import { addDays, dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { journalOf, newestPayout, sumOf, trialBalance } from "@/testing/books";
import { testGateway } from "@/testing/gateway";
import { dataOf } from "@/testing/merchant-client";
import { idFor } from "../balances";
import { OPERATOR_BOOKS, renameAccounts } from "../journal/books";
import { readHistory } from "./history";
import { planReading } from "./plan";
import { createReader, readEverything } from "./reader";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const DAY = 86_400;

const pay = async (cents: number) => dataOf(await merchant.pay(await merchant.wallet("pm_card_visa"), [cents]));
const add = (amount: number, more = {}) => sandbox.control("/balance-transactions", { amount, ...more });
const addMany = (count: number) => Promise.all(Array.from({ length: count }, () => add(10)));
const today = () => dayOf(ctx.settings.timeZone, ctx.clock.now());
const withProcessor = (calls: Partial<Processor>): Context => ({ ...ctx, processor: { ...ctx.processor, ...calls } });

/** The worker's sweeps at Stripe's pace, every ten minutes. Gives the reads that they made. */
async function readsIn(hours: number) {
  const rationed = withProcessor({ capabilities: { ...ctx.processor.capabilities, rationsReads: true } });
  const requests = async () => (await sandbox.control("/stats")).requests;
  const [before, reader] = [await requests(), createReader(rationed)];
  for (let step = 0; step < hours * 6; step++) {
    await planReading(rationed);
    while (await reader.tick());
    await readHistory(rationed);
    await gateway.advance(600, { processorToo: false });
  }
  return (await requests()) - before;
}

async function expectWholeBooks() {
  const transactions = await sandbox.stripe.balanceTransactions
    .list({ limit: 100 })
    .autoPagingToArray({ limit: 10_000 });
  const lines = await journalOf(ctx, null);
  expect(new Set(lines.map(({ entry }) => entry))).toEqual(new Set(transactions.map(({ id }) => id)));
  expect((await trialBalance(ctx, null)).CLEARING).toBe(await ctx.processor.readBalance(null));
}

test("an upgraded install is filled in a page at a time, onto the open day, and tells nobody of old payouts", async () => {
  const old = await pay(10_000);
  await addMany(130);
  await gateway.advance(30 * DAY);

  expect(await readsIn(1 / 6)).toBeLessThanOrEqual(6);
  expect(await ctx.db.payout.count({ where: { itemization: "READING" } })).toBeGreaterThan(0);
  await readsIn(3);
  expect(await merchant.payment(old.id)).toMatchObject({ feeAmount: 320 });
  expect(await newestPayout(merchant)).toMatchObject({ amount: 9680, status: "PAID" });
  expect(await ctx.db.event.count({ where: { name: "PAYOUT_PAID" } })).toBe(0);
  const [first] = await journalOf(ctx, merchant.id);
  expect(first?.occurredOn).toBe(dayOf(ctx.settings.timeZone, new Date(old.paymentDateUtc)));
  expect(first?.postedOn).toBeOneOf([addDays(today(), -1), today()]);
  await expectWholeBooks();
});

test("an idle install with many connected accounts keeps to its share of the allowance", async () => {
  const { groupId } = await ctx.db.merchant.findUniqueOrThrow({ where: { id: merchant.id } });
  const data = Array.from({ length: 300 }, (_, n) => ({ groupId, name: "Idle", connectedAccountId: `acct_idle${n}` }));
  await ctx.db.merchant.createMany({ data });
  const reads = await readsIn(12);
  await ctx.db.merchant.deleteMany({ where: { name: "Idle" } });
  await ctx.db.balance.deleteMany({ where: { id: { startsWith: "acct_idle" } } });
  expect(reads).toBeGreaterThan(12);
  expect(reads * 60).toBeLessThan(2400);
  await sandbox.control("/clock", { advanceSeconds: (15 + 1 / 6) * 3600 });
});

test("a crash in the middle of a page, a lost reply and two workers end in the same books", async () => {
  await pay(5000);
  await addMany(110);
  await gateway.advance(3 * DAY);
  const stored = await ctx.db.balanceTransaction.count();
  await ctx.pool.query("ALTER TABLE journal_lines ADD CONSTRAINT crash CHECK (false) NOT VALID");
  await expect(readEverything(ctx)).rejects.toThrow("crash");
  await ctx.pool.query("ALTER TABLE journal_lines DROP CONSTRAINT crash");
  expect(await ctx.db.balanceTransaction.count()).toBe(stored);

  const losesSecondPage = withProcessor({
    listTransactions: (account, from) =>
      "payoutId" in from && from.olderThan
        ? Promise.reject(new Error("lost"))
        : ctx.processor.listTransactions(account, from),
  });
  await expect(readEverything(losesSecondPage)).rejects.toThrow("lost");
  await Promise.all([readEverything(ctx), readEverything(ctx)]);
  await expectWholeBooks();
  expect(await ctx.db.payout.count({ where: { itemization: { not: "ITEMIZED" } } })).toBe(0);
  expect(await ctx.db.event.count({ where: { name: "PAYOUT_PAID" } })).toBe(1);
});

test("a charge whose owner turns up late moves to their books and their part by corrections", async () => {
  const { id, vendorPaymentId } = (await pay(7000)).paymentAllocations[0];
  await gateway.advance(3 * DAY);
  await ctx.db.allocation.update({ where: { id }, data: { processorPaymentId: "pi_forgotten" } });
  await readEverything(ctx);
  const unowned = { source: { path: ["chargeId"], equals: vendorPaymentId } };
  const { processorId, ...before } = await ctx.db.balanceTransaction.findFirstOrThrow({ where: unowned });
  expect(before).toMatchObject({ merchantId: null, needsAttention: true });

  await ctx.db.allocation.update({ where: { id }, data: { processorPaymentId: vendorPaymentId } });
  await readEverything(ctx);
  expect(await ctx.db.balanceTransaction.findFirst({ where: unowned })).toMatchObject({
    merchantId: merchant.id,
    needsAttention: false,
  });
  expect(await newestPayout(merchant)).toMatchObject({ amount: 6767, transactions: [{ amount: 7000 }] });
  const suspense = (await journalOf(ctx, OPERATOR_BOOKS)).filter(
    (line) => line.account === "SUSPENSE" && line.entry.startsWith(processorId),
  );
  expect(suspense).toMatchObject([
    { entry: processorId, credit: 7000, memo: "Payment" },
    { entry: `${processorId}-1`, debit: 7000, memo: "Correction: Payment" },
  ]);
  expect(await trialBalance(ctx, merchant.id)).toMatchObject({ CLEARING: 0 });
});

test("a payout whose transactions do not add up says so, and is raised", async () => {
  const { id } = await add(11);
  await add(22);
  await gateway.advance(DAY + 300);
  await readEverything(
    withProcessor({
      async listTransactions(account, from) {
        const page = await ctx.processor.listTransactions(account, from);
        return "payoutId" in from ? { ...page, items: page.items.filter((item) => item.id !== id) } : page;
      },
    }),
  );
  expect(await ctx.db.payout.findFirst({ where: { amount: 33 } })).toMatchObject({
    itemization: "MISMATCH",
    needsAttention: true,
    grossAmount: null,
  });
  expect((await trialBalance(ctx, null)).CLEARING).toBe(0);
});

test("a merchant that was given another's account by mistake loses sight of it", async () => {
  const account = "acct_mistaken";
  const connect = (id: string, connectedAccountId: string | null) =>
    ctx.db.merchant.update({ where: { id }, data: { connectedAccountId } });
  const { id } = await add(4444, { account });
  await connect(merchant.id, account);
  await gateway.advance(DAY + 300);
  await readEverything(ctx);
  const payout = await newestPayout(merchant);
  expect(payout.amount).toBe(4444);

  await connect(merchant.id, null);
  await connect(otherMerchant.id, account);
  await readEverything(ctx);
  expect((await merchant.get(`/v2/payouts/${payout.id}`)).status).toBe(404);
  expect(await newestPayout(otherMerchant)).toMatchObject({ id: payout.id, transactions: [{ id: idFor(id) }] });
  expect(await trialBalance(ctx, merchant.id)).toMatchObject({ SUSPENSE: 0, CLEARING: 0 });
});

test("a closed day's export outlasts renaming, a move westwards and a late entry", async () => {
  // 07:00 UTC is past midnight in New York, and still yesterday in Honolulu.
  await gateway.advance(DAY - (Math.floor(ctx.clock.now().getTime() / 1000) % DAY) + 3 * 3600);
  const inZone = (timeZone: string): Context => ({ ...ctx, settings: { ...ctx.settings, timeZone } });
  const [east, west] = [inZone("America/New_York"), inZone("Pacific/Honolulu")];
  const yesterday = dayOf("America/New_York", ctx.clock.now());
  await add(1);
  await readEverything(east);
  const late = await add(2);
  await gateway.advance(4 * 3600);
  const closed = await journalOf(east, null, { to: yesterday });

  await renameAccounts(ctx.db, OPERATOR_BOOKS, { SUSPENSE: "9999 Ask the auditor" });
  await ctx.db.merchant.update({ where: { id: merchant.id }, data: { name: "Renamed", timeZone: "Pacific/Honolulu" } });
  await readEverything(west);
  expect(await journalOf(west, null, { to: yesterday })).toEqual(closed);
  expect((await journalOf(west, OPERATOR_BOOKS)).at(-1)).toMatchObject({
    entry: late.id,
    occurredOn: yesterday,
    postedOn: addDays(yesterday, 1),
    accountName: "9999 Ask the auditor",
  });
  expect(sumOf(closed, "debit")).toBe(sumOf(closed, "credit"));
});

const entry = (postedOn: string, amounts: number[]) => `
  WITH e AS (
    INSERT INTO journal_entries ("transactionId", "booksId", revision, "postedOn", "occurredOn", "booksName", memo, "lineCount", "createdAt")
    SELECT "transactionId", "booksId", 9, '${postedOn}', '', '', '', 2, now() FROM journal_entries LIMIT 1 RETURNING id
  )
  INSERT INTO journal_lines SELECT id, n, 'BANK', '', amount FROM e, unnest(ARRAY[${amounts.join()}]::int[]) WITH ORDINALITY a(amount, n)`;

test.each([
  ["UPDATE journal_lines SET amount = amount * 2", "cannot be changed"],
  ["DELETE FROM journal_entries", "cannot be changed"],
  ["TRUNCATE journal_lines", "cannot be changed"],
  [
    `INSERT INTO journal_lines SELECT "entryId", position + 3, account, '', amount FROM journal_lines`,
    "cannot be changed",
  ],
  [entry("2999-01-01", [5, -4]), "must balance"],
  [entry("2999-01-01", []), "must balance"],
  [entry("2001-01-01", [5, -5]), "closed day"],
  [`UPDATE books SET "openFrom" = '2001-01-01'`, "cannot be opened again"],
])("the database guards the journal (%#)", async (statement, refusal) => {
  await expect(ctx.pool.query(statement)).rejects.toThrow(refusal);
});

test("a missing permission is raised as a set-up fault, and payments go on", async () => {
  await sandbox.control("/setup", { deniedResources: ["balance_transactions"] });
  await askForReading(ctx, OPERATOR_BALANCE);
  for (const reader = createReader(ctx); await reader.tick(););
  await ctx.background.finish();
  expect(await ctx.db.setupFault.findMany()).toMatchObject([{ code: "key_not_permitted:list_balance_transactions" }]);
  expect(await pay(1000)).toMatchObject({ status: "COMPLETED" });
});
