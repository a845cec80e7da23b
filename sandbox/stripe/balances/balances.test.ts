import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type Stripe from "stripe";
import { expect, onTestFinished, test } from "vitest";
import { startSandbox } from "@/sandbox/server";
import { clientsOf, DAY, failureOf, SANDBOX_OPTIONS } from "@/testing/standalone-sandbox";

const MANDATE = { mandate_data: { customer_acceptance: { type: "offline" } } } as const;
const CLINIC = { stripeAccount: "acct_clinic" };
const TO_CLINIC = { transfer_data: { destination: CLINIC.stripeAccount } };

/** Each test has books of its own, which start at noon. */
async function open(dataDir: string | null = null) {
  const { url, close } = await startSandbox({
    ...SANDBOX_OPTIONS,
    dataDir,
    eventsUrl: "http://127.0.0.1/unused",
    enabledEvents: [],
  });
  onTestFinished(close);
  const sandbox = clientsOf(url);
  const { stripe } = sandbox;
  const { now } = (await sandbox.control("GET", "/clock")).body;
  if (!dataDir) await sandbox.advance(1.5 * DAY - (now % DAY));
  const list = (params: Stripe.BalanceTransactionListParams = {}, options?: Stripe.RequestOptions) =>
    stripe.balanceTransactions.list(params, options).autoPagingToArray({ limit: 1000 });
  return {
    ...sandbox,
    close,
    list,
    /** Oldest first. */
    rows: async (...query: Parameters<typeof list>) =>
      (await list(...query)).map(({ type, amount, fee }) => [type, amount, fee]).reverse(),
    payouts: async (options?: Stripe.RequestOptions) => (await stripe.payouts.list({}, options)).data.reverse(),
    async balance(options?: Stripe.RequestOptions) {
      const { available, pending } = await stripe.balance.retrieve({}, options);
      return { available: available[0]?.amount, pending: pending[0]?.amount };
    },
  };
}

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tandem-balances-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("takes its fees from cards and debits, and nothing from a hold or a decline", async () => {
  const { pay, rows, advance, balance } = await open();
  await pay("pm_card_visa", { amount: 10_050 });
  await pay("pm_card_visa", { capture_method: "manual" });
  await failureOf(pay("pm_card_visa_chargeDeclined"));
  await pay("pm_usBankAccount_success", { amount: 10_000, ...MANDATE });
  await pay("pm_usBankAccount_success", { amount: 100_000, ...MANDATE });
  await advance(5);
  expect(await rows()).toEqual([
    ["charge", 10_050, 321],
    ["payment", 10_000, 80],
    ["payment", 100_000, 500],
  ]);
  expect(await balance()).toEqual({ available: 0, pending: 119_149 });
});

test("takes back a debit that fails or is returned, and gives back a refund that fails", async () => {
  const { stripe, pay, rows, advance } = await open();
  const failing = await pay("pm_usBankAccount_insufficientFunds", MANDATE);
  await stripe.refunds.create({ payment_intent: failing.id, amount: 100 });
  await advance(5);
  await pay("pm_usBankAccount_dispute", MANDATE);
  await advance(6);
  const refund = await stripe.refunds.create({ payment_intent: (await pay("pm_card_refundFail")).id });
  await advance(5);
  expect(await rows()).toEqual([
    ["payment", 1000, 8],
    ["payment_failure_refund", -1000, -8],
    ["payment", 1000, 8],
    ["adjustment", -1000, 1500],
    ["charge", 1000, 59],
    ["refund", -1000, 0],
    ["refund_failure", 1000, 0],
  ]);
  expect(await stripe.refunds.retrieve(refund.id, { expand: ["failure_balance_transaction"] })).toMatchObject({
    failure_balance_transaction: { source: refund.id, net: 1000 },
  });
});

test("gives back the amount of a dispute that is won, and keeps the fee", async () => {
  const { stripe, pay, advance } = await open();
  await pay("pm_card_createDispute");
  await advance(2);
  const { id } = (await stripe.disputes.list()).data[0]!;
  await stripe.disputes.update(id, { evidence: { uncategorized_text: "winning_evidence" } });
  await advance(2);
  expect((await stripe.disputes.retrieve(id)).balance_transactions).toMatchObject([
    { reporting_category: "dispute", net: -2500 },
    { reporting_category: "dispute_reversal", net: 1000 },
  ]);
});

test("pays out each day what became available, over one move of the clock", async () => {
  const { stripe, pay, rows, advance, payouts, balance, eventsOf } = await open();
  // Its timer is further off than the payouts', which must still bear their own days.
  await pay("pm_card_visa", { capture_method: "manual" });
  await pay("pm_usBankAccount_processing", MANDATE);
  const { created } = await pay("pm_card_visa");
  await advance(DAY);
  await pay("pm_card_visa", { amount: 2000 });
  expect(await payouts()).toEqual([]);
  await advance(10 * DAY);

  const midnight = created - (created % DAY);
  const paid = { status: "paid", automatic: true, trace_id: { status: "supported", value: expect.any(String) } };
  const [first, ...later] = await payouts();
  expect(first).toMatchObject({ ...paid, amount: 941, arrival_date: midnight + 2 * DAY });
  expect(later).toMatchObject([{ ...paid, amount: 1912, arrival_date: midnight + 3 * DAY }]);
  expect(await rows({ payout: first!.id, limit: 1 })).toEqual([
    ["charge", 1000, 59],
    ["payout", -941, 0],
  ]);
  expect((await stripe.payouts.list({ arrival_date: { gt: first!.arrival_date } })).data).toEqual(later);
  expect(await balance()).toEqual({ available: 0, pending: 992 });
  expect((await eventsOf(first!.id)).join()).toBe(
    "payout.created,payout.updated,payout.reconciliation_completed,payout.updated,payout.paid",
  );
});

test("lists no rows until a payout is reconciled, and can give its trace id late", async () => {
  const { pay, rows, advance, payouts, control } = await open();
  await control("POST", "/setup", { account: { traceIdDays: 3 } });
  await pay("pm_card_visa");
  await advance(1.5 * DAY + 1);
  const [payout] = await payouts();
  expect(payout).toMatchObject({ status: "pending", reconciliation_status: "in_progress" });
  expect(await rows({ payout: payout!.id })).toEqual([]);
  await advance(DAY);
  expect(await payouts()).toMatchObject([{ status: "paid", trace_id: { status: "pending" } }]);
  await advance(3 * DAY);
  expect(await payouts()).toMatchObject([{ status: "paid", trace_id: { status: "supported" } }]);
});

test("carries a negative balance while pending money covers it, and else debits the bank", async () => {
  const { stripe, pay, advance, payouts } = await open();
  const [first, second] = [await pay("pm_card_visa"), await pay("pm_card_visa")];
  await advance(3 * DAY);
  await stripe.refunds.create({ payment_intent: first.id });
  await pay("pm_card_visa", { amount: 2000 });
  await advance(3 * DAY);
  await stripe.refunds.create({ payment_intent: second.id });
  await advance(DAY);
  expect((await payouts()).map((payout) => payout.amount)).toEqual([1882, 912, -1000]);
});

test("a paid payout can fail, once, and its money goes out with the next", async () => {
  const { pay, rows, advance, payouts, control, eventsOf } = await open();
  expect((await control("POST", "/payouts/fail")).status).toBe(400);
  await pay("pm_card_visa");
  await advance(3 * DAY);
  const { body: failed } = await control("POST", "/payouts/fail", { failureCode: "no_account" });
  expect(failed).toMatchObject({ status: "failed", failure_code: "no_account", amount: 941 });
  expect((await eventsOf(failed.id)).at(-1)).toBe("payout.failed");
  expect((await control("POST", "/payouts/fail", { payout: failed.id })).status).toBe(400);
  await advance(DAY);
  expect(await rows({ payout: (await payouts())[1]!.id })).toEqual([
    ["payout_failure", 941, 0],
    ["payout", -941, 0],
  ]);
});

test("a manual payout cannot be itemized, and the next automatic one lists it", async () => {
  const { stripe, rows, advance, payouts, control } = await open();
  await control("POST", "/balance-transactions", { amount: 5000, type: "new_kind" });
  expect((await failureOf(stripe.payouts.create({ amount: 5001, currency: "usd" }))).code).toBe("balance_insufficient");
  const manual = await stripe.payouts.create({ amount: 3000, currency: "usd" });
  expect(manual).toMatchObject({ automatic: false, reconciliation_status: "not_applicable" });
  expect((await failureOf(stripe.balanceTransactions.list({ payout: manual.id }))).param).toBe("payout");
  await control("POST", "/setup", { account: { manualPayouts: true } });
  await advance(2 * DAY);
  expect(await payouts()).toHaveLength(1);
  await control("POST", "/setup", {});
  await advance(DAY);
  expect(await rows({ payout: (await payouts())[1]!.id })).toEqual([
    ["new_kind", 5000, 0],
    ["payout", -3000, 0],
    ["payout", -2000, 0],
  ]);
});

test("a destination charge has two balances, and refunds in parts return the whole application fee", async () => {
  const { stripe, pay, rows, list, advance, payouts } = await open();
  const { id } = await pay("pm_card_visa", { ...TO_CLINIC, amount: 900, application_fee_amount: 100 });
  const refund = () =>
    stripe.refunds.create({ payment_intent: id, amount: 300, reverse_transfer: true, refund_application_fee: true });
  await refund();
  expect(await rows()).toEqual([
    ["charge", 900, 56],
    ["transfer", -900, 0],
    ["application_fee", 100, 0],
    ["refund", -300, 0],
    ["transfer_refund", 300, 0],
    ["application_fee_refund", -33, 0],
  ]);
  const sources = (await list({ expand: ["data.source"] })).map(({ source }) => (source as Stripe.Charge).object);
  expect(sources).toEqual(["fee_refund", "transfer_reversal", "refund", "application_fee", "transfer", "charge"]);
  await advance(3 * DAY);
  await refund().then(refund);
  expect((await rows({ type: "payment_refund" }, CLINIC)).map(([, , fee]) => fee)).toEqual([-33, -34, -33]);

  const [own, clinics] = [(await payouts())[0]!, (await payouts(CLINIC))[0]!];
  expect([own.amount, clinics.amount]).toEqual([11, 533]);
  expect((await failureOf(stripe.payouts.retrieve(clinics.id))).statusCode).toBe(404);
  expect((await failureOf(list({ payout: own.id }, CLINIC))).code).toBe("resource_missing");
  const paidEvents = async (options?: Stripe.RequestOptions) =>
    (await stripe.events.list({ type: "payout.paid" }, options)).data.map((event) => event.account);
  expect([await paidEvents(), await paidEvents(CLINIC)]).toEqual([[undefined], [CLINIC.stripeAccount]]);
});

test("moves money into the past once, with the payouts since, and keeps that order after a restart", async () => {
  const folder = newFolder();
  const { stripe, pay, control, close } = await open(folder);
  await pay("pm_card_visa", { amount: 3000 });
  const { id, created } = await pay("pm_card_visa", { amount: 2000 });
  await stripe.refunds.create({ payment_intent: id, amount: 500 });
  const backdate = async () =>
    (await control("POST", "/balance-transactions/backdate", { times: { [id]: created - 9 * DAY } })).body;
  expect([await backdate(), await backdate()]).toEqual([{ payouts: 1 }, { payouts: 0 }]);
  await close();

  const { rows, payouts } = await open(folder);
  expect((await rows({ limit: 1 })).map(([, amount]) => amount)).toEqual([2000, -500, -1412, 3000]);
  expect(await payouts()).toMatchObject([{ status: "paid", arrival_date: created - (created % DAY) - 7 * DAY }]);
});

test("copies a payment under the ids given, once each", async () => {
  const { stripe, pay, rows, control } = await open();
  const order = { paymentIntent: (await pay("pm_card_visa")).id, copies: [{ id: "pi_1", amount: 2000, metadata: {} }] };
  for (const copied of [1, 0]) expect((await control("POST", "/payments/copy", order)).body).toEqual({ copied });
  const { latest_charge: source } = await stripe.paymentIntents.retrieve("pi_1");
  expect(await rows({ source: source as string })).toEqual([["charge", 2000, 88]]);
});

test("gives a data folder from before balances its transactions, once", async () => {
  const folder = newFolder();
  const before = await open(folder);
  const { id } = await before.pay("pm_card_visa", TO_CLINIC);
  await before.stripe.refunds.create({ payment_intent: id, amount: 400, reverse_transfer: true });
  await before.pay("pm_card_createDispute");
  await before.advance(2);
  const expected = [(await before.rows()).sort(), await before.rows({}, CLINIC)];
  await before.close();

  const path = join(folder, "journal.jsonl");
  const isNew = /^(transactions?|transferred|reversed|reversesTransfer)$/;
  const commits = readFileSync(path, "utf8").trim().split("\n");
  const changes = commits
    .flatMap((line) => JSON.parse(line, (key, value) => (isNew.test(key) ? undefined : value)))
    .filter(([table, key]) => table !== "transactions" && !key.startsWith("pay_out"));
  writeFileSync(path, `${JSON.stringify(changes)}\n`);

  for (let start = 0; start < 2; start += 1) {
    const after = await open(folder);
    expect([(await after.rows()).sort(), await after.rows({}, CLINIC)]).toEqual(expected);
    await after.close();
  }
});
