// What Tandem's books rely on. `npm run check:stripe` runs it against Stripe, where no clock can be moved.
import Stripe from "stripe";
import { expect, test } from "vitest";
import { standaloneSandbox } from "@/testing/standalone-sandbox";

const { TANDEM_CONTRACT_KEY: key, STRIPE_API_URL: url, STRIPE_TEST_ACCOUNT } = process.env;
const connected = key ? STRIPE_TEST_ACCOUNT : "acct_clinic";
const sandbox = standaloneSandbox();
/** Stripe makes a charge's balance transaction some seconds after the charge. */
const SOON = { timeout: 30_000, interval: 1000 };

function client(): Stripe {
  if (!key) return sandbox.stripe;
  if (!url) return new Stripe(key);
  const { hostname: host, port, protocol } = new URL(url);
  return new Stripe(key, { host, port, protocol: protocol === "http:" ? "http" : "https" });
}

function pay(params: Partial<Stripe.PaymentIntentCreateParams> = {}): Promise<Stripe.PaymentIntent> {
  return client().paymentIntents.create({
    amount: 10_000,
    currency: "usd",
    confirm: true,
    payment_method: "pm_card_visa",
    automatic_payment_methods: { enabled: true, allow_redirects: "never" },
    ...params,
  });
}

async function transactionOf(source: unknown): Promise<Stripe.BalanceTransaction> {
  const read = async () => (await client().balanceTransactions.list({ source: String(source) })).data;
  await expect.poll(read, SOON).toHaveLength(1);
  return (await read())[0]!;
}

test("a capture in part is pending in the balance, less a fee that its refund does not return", async () => {
  const { id, latest_charge: charge } = await pay({ capture_method: "manual" });
  expect((await client().charges.retrieve(charge as string)).balance_transaction).toBeNull();
  await client().paymentIntents.capture(id, { amount_to_capture: 6000 });
  const paid = await transactionOf(charge);
  expect(paid).toMatchObject({ type: "charge", amount: 6000, net: 6000 - paid.fee, status: "pending" });
  expect(paid.fee_details).toMatchObject([{ type: "stripe_fee", amount: paid.fee }]);

  const refund = await client().refunds.create({ payment_intent: id, amount: 2500 });
  expect(await transactionOf(refund.id)).toMatchObject({ type: "refund", amount: -2500, fee: 0, net: -2500 });
});

test("a dispute is an adjustment that takes the amount and a fee", async () => {
  const { id } = await pay({ payment_method: "pm_card_createDispute" });
  if (!key) await sandbox.advance(1);
  const read = async () => (await client().disputes.list({ payment_intent: id })).data[0]?.balance_transactions;
  await expect.poll(read, SOON).toMatchObject([{ type: "adjustment", reporting_category: "dispute", amount: -10_000 }]);
});

test("a paid automatic payout lists its own row, and others that sum to it", async ({ skip }) => {
  if (!key) await pay({ amount: 50_000 }).then(() => sandbox.advance(3 * 86_400));
  const { data: payouts } = await client().payouts.list({ status: "paid" });
  const payout = payouts.find((each) => each.reconciliation_status === "completed");
  if (!payout) return skip("This account has had no automatic payout.");
  const rows = await client()
    .balanceTransactions.list({ payout: payout.id, limit: 100 })
    .autoPagingToArray({ limit: 10_000 });
  const others = rows.filter((row) => row.id !== payout.balance_transaction);
  expect(others).toHaveLength(rows.length - 1);
  expect(others.reduce((sum, row) => sum + row.net, 0)).toBe(payout.amount);
});

test.skipIf(!connected)("a connected account's rows lead to the platform's charge and refund", async () => {
  const intent = await pay({ transfer_data: { destination: connected! }, application_fee_amount: 400 });
  await transactionOf(intent.latest_charge);
  const refund = await client().refunds.create({
    payment_intent: intent.id,
    amount: 2500,
    reverse_transfer: true,
    refund_application_fee: true,
  });
  const expand = ["data.source.source_transfer.source_transaction", "data.source.source_transfer_reversal"];
  const read = async () =>
    (await client().balanceTransactions.list({ limit: 2, expand }, { stripeAccount: connected })).data;
  await expect.poll(read, SOON).toMatchObject([
    {
      type: "payment_refund",
      amount: -2500,
      fee: -100,
      source: { source_transfer_reversal: { source_refund: refund.id } },
    },
    {
      type: "payment",
      amount: 10_000,
      fee: 400,
      source: { source_transfer: { source_transaction: { payment_intent: intent.id } } },
    },
  ]);
});
