import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { syncDispute } from "@/server/core/disputes/sync";
import { readEverything } from "@/server/finance/reader/reader";
import { newBill } from "@/testing/bills";
import { exportedBy } from "@/testing/exported";
import { testGateway } from "@/testing/gateway";
import type { MerchantClient } from "@/testing/merchant-client";
import { centsIn, type CsvRow } from "@/testing/read-csv";
import { sisterMerchant } from "@/testing/sister-merchant";
import { signedIn, type SignedIn } from "@/testing/staff";
import { handleExportRequest } from "../exports/download";

/** Two merchants share the operator's account, and a third has a connected account with a fee of 5% + 10¢. */

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant: connected, sandbox } = gateway;
const sister = await sisterMerchant(gateway);
const DAY_SECONDS = 86_400;
await ctx.db.merchant.update({
  where: { id: connected.id },
  data: { applicationFeeBasisPoints: 500, applicationFeeCents: 10 },
});

async function pay(seller: MerchantClient, name: string, amounts: number[]) {
  const wallet = await seller.wallet("pm_card_visa", "pm_card_mastercard");
  const bill = { merchantTransactionId: `=${randomUUID()}`, customer: { ...wallet.customer, name } };
  return (await seller.pay(wallet, amounts, bill)).data;
}

async function passDays(days: number) {
  await gateway.advance(days * DAY_SECONDS + 180);
  await readEverything(ctx);
  const viewer = (of: MerchantClient) => signedIn(ctx, "VIEWER", of.id);
  return { admin: await signedIn(ctx, "ADMIN", null), books: await viewer(merchant), eyes: await viewer(connected) };
}

// Everything below has to happen on one of the processor's days, which end at midnight UTC.
await gateway.advance(DAY_SECONDS - ((Date.now() / 1000) % DAY_SECONDS) + DAY_SECONDS / 2);
const split = await pay(merchant, "=Ana Ruiz", [300_000, 150_000]);
await merchant.refund({ paymentId: (await pay(merchant, "Bo Lind", [10_000])).id, amount: 2500 });
await pay(sister, "Cy Sister", [20_000]);
const glasses = await pay(connected, "Di Okafor", [40_000]);
await connected.refund({ paymentId: glasses.id, amount: 10_000 });
await sandbox.control("/balance-transactions", { amount: -200, type: "stripe_fee" });
await sandbox.control("/balance-transactions", { amount: 777, type: "contribution" });
const { eyes, ...others } = await passDays(3);
let { admin, books } = others;

const FEES = 8730 + 4380 + 320;
const PART = 460_000 - 2500 - FEES;
const found = async (staff: SignedIn, q?: string) => (await staff.call("payouts.list", { q })).rows;
const [{ id }] = await found(books);
const whole = await admin.call("payouts.get", { id });
const dollars = (cents: number) => (cents / 100).toFixed(2);
const text = async (staff: SignedIn, path: string) =>
  (await handleExportRequest(ctx, staff.request(`/api/export/${path}`))).text();

describe("a merchant on the operator's account", () => {
  test("goes from the amount of its part to who paid it and what it cost", async () => {
    expect(await found(books, "$4,440.70 CR")).toMatchObject([{ id, amount: PART }]);
    expect(await books.call("payouts.get", { id })).toMatchObject({
      grossAmount: 460_000,
      feeAmount: FEES,
      refundAmount: 2500,
      counts: { PAYMENT: 3, REFUND: 1 },
    });
    const { rows } = await books.call("payouts.transactions", { id, type: "PAYMENT" });
    expect(rows.map((row: any) => `${row.customer.name} ${row.amount} ${row.feeAmount}`).toSorted()).toEqual([
      "=Ana Ruiz 150000 4380",
      "=Ana Ruiz 300000 8730",
      "Bo Lind 10000 320",
    ]);
    const { rows: reads } = await admin.call("audit.list", { q: books.id, kind: "READS" });
    expect(reads).toMatchObject([{ action: "payout.viewed", recordId: id }]);
  });

  test("finds it by its trace id and its day", async () => {
    for (const q of [
      whole.traceId.toLowerCase(),
      `STRIPE TRACE#${whole.traceId}`,
      whole.arrivalDate,
      whole.processorId,
    ])
      expect(await found(books, q), q).toMatchObject([{ id }]);
    expect(await found(books, "%")).toEqual([]);
  });

  test("can neither see nor search for the whole, or another's part", async () => {
    for (const cents of [whole.amount, 20_000 - 610]) {
      expect(await found(books, dollars(cents))).toEqual([]);
      expect(await found(admin, dollars(cents))).toMatchObject([{ id }]);
    }
    for (const part of ["whole", sister.id]) {
      expect(await books.call("payouts.get", { id, part })).toMatchObject({ amount: PART, parts: [] });
      expect((await books.call("payouts.transactions", { id, part })).rows).toHaveLength(4);
    }
  });

  test("exports rows that sum to it, with text that stays text", async () => {
    const rows = await exportedBy(ctx, books, `payout-transactions?payoutId=${id}`);
    expect([centsIn(rows, "Net"), centsIn(rows, "Fee")]).toEqual([PART, FEES]);
    expect(rows.find((row) => row["Payment id"] === split.id)).toMatchObject({
      Customer: "'=Ana Ruiz",
      Reference: `'${split.merchantTransactionId}`,
    });
  });

  test("has the same fees on its overview, its payments and in the fees export", async () => {
    expect(await books.call("payouts.summary", {})).toMatchObject({ fees: FEES, paidOut: PART, operatorFees: null });
    expect(centsIn(await exportedBy(ctx, books, "fees"), "Fee")).toBe(FEES);
    expect(await exportedBy(ctx, books, `fees?from=${whole.arrivalDate}`)).toEqual([]);
    const funds = await books.call("payouts.ofPayment", { id: split.id });
    expect(funds).toMatchObject({ isIncomplete: false, rows: Array(2).fill({ payout: { id, amount: PART } }) });
  });
});

test("a connected merchant sees the application fee, less a refund's share, and only admins see Stripe's", async () => {
  // 5% + 10¢ of $400 is $20.10, and a quarter of that comes back.
  const [payout] = await found(eyes);
  expect(payout.feeAmount).toBeOneOf([1507, 1508]);
  expect(payout.amount).toBe(30_000 - payout.feeAmount);
  const funds = await eyes.call("payouts.ofPayment", { id: glasses.id });
  expect(funds).toMatchObject({ operatorFee: null, rows: [{ feeAmount: 2010 }, { amount: -10_000 }] });
  expect(centsIn(await exportedBy(ctx, eyes, "fees"), "Fee")).toBe(payout.feeAmount);
  expect((await eyes.attempt("payouts.get", { id })).status).toBe(404);
  expect((await admin.call("payouts.ofPayment", { id: glasses.id })).operatorFee).toBe(1190);
});

describe("an admin", () => {
  test("sees the whole with each part, and exports rows and totals that agree with it", async () => {
    expect(whole.parts).toMatchObject([
      { merchantId: merchant.id, amount: PART },
      { merchantId: sister.id, amount: 19_390 },
    ]);
    const rows = await exportedBy(ctx, admin, `payout-transactions?payoutId=${id}`);
    expect([centsIn(rows, "Net"), centsIn(rows, "Fee")]).toEqual([whole.amount, whole.feeAmount]);
    const totals = await exportedBy(ctx, admin, "merchant-totals");
    const totalOf = ({ id: wanted }: MerchantClient) => totals.find((row) => row["Merchant id"] === wanted);
    expect(totalOf(merchant)).toMatchObject({ Payments: "2", Refunds: "25.00", Net: "4440.70", "Paid out": "4440.70" });
    expect(totalOf(connected)).toMatchObject({ Gross: "400.00", "Fees borne by the operator": "11.90" });
    expect((await admin.call("payouts.summary", {})).operatorFees).toBe(1190 + 200);
  });

  test("alone is shown an unknown transaction, until it is reviewed", async () => {
    const unknown = async (staff: SignedIn) => (await staff.call("attention.list")).unknownTransactions;
    const [row, ...more] = await unknown(admin);
    expect([row, more, await unknown(books)]).toMatchObject([
      { netAmount: 777, processorType: "contribution" },
      [],
      [],
    ]);
    await admin.call("attention.markReviewed", { recordType: "transaction", id: row.id });
    expect(await unknown(admin)).toEqual([]);
  });
});

describe("the journal", () => {
  const balanceOf = (rows: CsvRow[], [account, debit, credit]: string[], name: string) => {
    const lines = rows.filter((row) => row[account!] === name);
    return centsIn(lines, debit!) - (credit ? centsIn(lines, credit) : 0);
  };

  test.each([
    ["entries", ["Account", "Debit", "Credit"], ["Bank", "Processing fees", "Patient receivables", "Patient refunds"]],
    [
      "quickbooks",
      ["Account Name", "Debits", "Credits"],
      ["Bank", "Processing fees", "Patient receivables", "Patient refunds"],
    ],
    ["xero", ["*AccountCode", "*Amount"], ["BANK", "FEES", "RECEIVABLE", "REFUNDS"]],
  ])("as %s posts the payout, its fees, its payments and its refund", async (format, columns, accounts) => {
    const rows = await exportedBy(ctx, books, `journal?format=${format}`);
    expect(accounts.map((name) => balanceOf(rows, columns, name))).toEqual([PART, FEES, -460_000, 2500]);
  });

  test("of a closed day is the same after a renaming and a failed payout, which says why and where its money went", async () => {
    const [first] = await exportedBy(ctx, books, "journal");
    const files = () =>
      Promise.all(
        ["entries", "quickbooks", "xero"].map((format) => text(books, `journal?to=${first!.Date}&format=${format}`)),
      );
    const before = await files();

    ({ admin } = await passDays(1));
    await admin.call("payouts.renameAccounts", { merchantId: merchant.id, names: { BANK: "1010 Checking" } });
    await sandbox.control("/payouts/fail", { payout: whole.processorId, failureCode: "account_frozen" });
    ({ admin, books } = await passDays(0));
    expect(await admin.call("attention.count")).toMatchObject({ failedPayouts: 1, unbalancedPayouts: 0 });
    expect((await books.call("attention.list")).failedPayouts).toMatchObject([{ id, amount: PART }]);
    ({ admin, books } = await passDays(1));

    expect(await files()).toEqual(before);
    expect(await books.call("payouts.get", { id })).toMatchObject({
      status: "FAILED",
      failureCode: "account_frozen",
      paidAgainIn: { amount: PART },
    });
    expect((await books.call("attention.list")).failedPayouts).toEqual([]);
    const banked = (await exportedBy(ctx, books, "journal?format=xero")).filter(
      (row) => row["*AccountCode"] === "1010",
    );
    expect(banked.map((row) => row["*Amount"])).toEqual(["-4440.70", "4440.70"]);

    // Each line of the bank names the day on the statement, and leads back to its payout.
    expect(banked[0]!.Description).toContain(`Returned payout, first due ${whole.arrivalDate}`);
    expect(await found(books, banked[0]!.Description!.split(" ").at(-1))).toMatchObject([{ id }]);
    expect(await found(await signedIn(ctx, "VIEWER", connected.id), banked[0]!.Description!.split(" ").at(-1))).toEqual(
      [],
    );
    expect((await books.call("payouts.get", { id })).returnedAt).not.toBeNull();
  });

  test("gives days that were posted before a renaming under today's names, if asked", async () => {
    const bankLines = async (query: string) =>
      (await exportedBy(ctx, books, `journal?format=quickbooks&${query}`)).filter((row) =>
        row.Description!.includes("txn_"),
      );
    const [posted] = await bankLines("names=posted");
    expect(posted).toMatchObject({
      "Account Name": "Bank",
      Description: expect.stringContaining(`Payout, due ${whole.arrivalDate}`),
    });
    expect((await bankLines("names=current"))[0]).toEqual({ ...posted, "Account Name": "1010 Checking" });
  });

  test("takes no account name that a spreadsheet would run, and the operator's books are for admins", async () => {
    const manager = await signedIn(ctx, "MANAGER", merchant.id);
    const rename = (merchantId: string | null, FEES: string) =>
      manager.attempt("payouts.renameAccounts", { merchantId, names: { FEES } });
    expect((await rename(merchant.id, "=1+1")).error?.data.fields).toHaveProperty(["names.FEES"]);
    expect((await rename(null, "Mine")).status).toBe(404);
    expect((await manager.attempt("payouts.accounts", { merchantId: null })).status).toBe(404);
  });
});

test("a dispute shows its fee to whoever paid it", async () => {
  const feesOf = async (seller: MerchantClient, paymentId: string) => {
    const { processorPaymentId } = await ctx.db.allocation.findFirstOrThrow({ where: { paymentId } });
    await syncDispute(
      ctx,
      (await sandbox.control("/disputes", { paymentIntent: processorPaymentId, amount: 1000 })).id,
    );
    await readEverything(ctx);
    const dispute = await ctx.db.dispute.findFirstOrThrow({ where: { paymentId } });
    const readers = [await signedIn(ctx, "MANAGER", seller.id), admin];
    return Promise.all(readers.map(async (staff) => (await staff.call("disputes.get", { id: dispute.id })).feeAmount));
  };
  expect(await feesOf(merchant, split.id)).toEqual([1500, 1500]);
  expect(await feesOf(connected, glasses.id)).toEqual([null, 1500]);
});

test("a payment toward a bill is listed under the bill's reference", async () => {
  const { id: paymentId } = await (await newBill(merchant, { reference: "INV-2041" })).pay(2500);
  await readEverything(ctx);
  const rows = await exportedBy(ctx, books, "fees");
  expect(rows.find((row) => row["Payment id"] === paymentId)).toMatchObject({ Reference: "INV-2041" });
});

test("a payout that was made by hand says why it has no rows, and has no export", async () => {
  await sandbox.control("/setup", { account: { manualPayouts: true } });
  await pay(merchant, "Ed Park", [5000]);
  await gateway.advance(3 * DAY_SECONDS);
  await sandbox.stripe.payouts.create({ amount: 1234, currency: "usd" });
  ({ admin } = await passDays(0));
  const [manual] = await found(admin, "12.34");
  expect((await admin.call("payouts.get", { id: manual.id })).notItemizedReason).toMatch(/made by hand/);
  expect(await text(admin, `payout-transactions?payoutId=${manual.id}`)).toMatch(/^This payout was made by hand/);
});
