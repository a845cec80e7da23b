import type Stripe from "stripe";
import { describe, expect, test } from "vitest";
import { DAY, failureOf, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();
const mandate_data = {
  customer_acceptance: { type: "online", online: { ip_address: "203.0.113.7", user_agent: "Firefox" } },
} as const;
const debit = (method: string, params = {}) => sandbox.pay(method, { mandate_data, ...params });
const read = (payment: { id: string }) => sandbox.stripe.paymentIntents.retrieve(payment.id);
const linkOf = (intent: Stripe.PaymentIntent | Stripe.SetupIntent) =>
  intent.next_action!.verify_with_microdeposits!.hosted_verification_url;

async function typeAccount(account_number = "000123456789", routing_number = "110000000") {
  const params = { us_bank_account: { account_number, routing_number }, billing_details: { name: "Ana Ruiz" } };
  return (await sandbox.browser.paymentMethods.create({ type: "us_bank_account", ...params })).id;
}

async function save(payment_method: string, params = {}) {
  const customer = (await sandbox.stripe.customers.create()).id;
  const setup = await sandbox.stripe.setupIntents.create({
    confirm: true,
    customer,
    payment_method,
    mandate_data,
    ...params,
  });
  return { customer, setup, method: setup.payment_method as string };
}

describe("debits", () => {
  test("a debit is under way, and then settles", async () => {
    const payment = await debit("pm_usBankAccount_success");
    expect(payment).toMatchObject({ status: "processing", amount_received: 0 });
    await sandbox.advance(5);
    expect(await read(payment)).toMatchObject({ status: "succeeded", amount_received: 1000 });
    expect(await sandbox.eventsOf(payment.latest_charge as string)).toEqual(["charge.pending", "charge.succeeded"]);
  });

  test.each([
    ["accountClosed", "account_closed", true],
    ["noAccount", "no_account", true],
    ["debitNotAuthorized", "debit_not_authorized", true],
    ["insufficientFunds", "insufficient_funds", false],
  ])("%s fails late with %s", async (name, code, isBlocked) => {
    const { customer, method } = await save(`pm_usBankAccount_${name}`);
    const payment = await debit(method, { customer });
    await sandbox.advance(5);
    expect(await read(payment)).toMatchObject({ status: "requires_payment_method", last_payment_error: { code } });
    const again = await debit(method, { customer }).catch((error: Stripe.errors.StripeError) => ({
      status: error.code,
    }));
    expect(again.status).toBe(isBlocked ? "bank_account_unusable" : "processing");
  });

  test("a return is a lost dispute that blocks refunds and voids the mandate", async () => {
    const { customer, method, setup } = await save("pm_usBankAccount_dispute");
    const payment = await sandbox.pay(method, { customer });
    await sandbox.advance(10);
    expect((await sandbox.stripe.disputes.list({ payment_intent: payment.id })).data).toMatchObject([
      { status: "lost" },
    ]);
    expect((await failureOf(sandbox.stripe.refunds.create({ payment_intent: payment.id }))).code).toBe(
      "charge_disputed",
    );
    expect((await sandbox.stripe.mandates.retrieve(setup.mandate as string)).status).toBe("inactive");
    expect((await failureOf(sandbox.pay(method, { customer }))).code).toBe("payment_intent_mandate_invalid");
  });

  test("a debit can be canceled only until it has gone to the bank", async () => {
    const [early, late] = [await debit("pm_usBankAccount_processing"), await debit("pm_usBankAccount_processing")];
    expect((await sandbox.stripe.paymentIntents.cancel(early.id)).status).toBe("canceled");
    await sandbox.advance(9 * DAY);
    expect(await failureOf(sandbox.stripe.paymentIntents.cancel(late.id))).toMatchObject({
      code: "payment_intent_unexpected_state",
      payment_intent: { status: "processing" },
    });
  });

  test("a refund is held until the debit ends, and shares its fate", async () => {
    const refund = async (name: string) =>
      sandbox.stripe.refunds.create({ payment_intent: (await debit(`pm_usBankAccount_${name}`)).id, amount: 400 });
    const refunds = [await refund("success"), await refund("insufficientFunds"), await refund("processing")];
    await sandbox.advance(10);
    const after = await Promise.all(refunds.map(({ id }) => sandbox.stripe.refunds.retrieve(id)));
    expect(after.map(({ status }) => status)).toEqual(["succeeded", "failed", "pending"]);
    await sandbox.advance(181 * DAY);
    const late = sandbox.stripe.refunds.create({ charge: refunds[0]!.charge as string });
    expect((await failureOf(late)).code).toBe("charge_not_refundable");
  });

  test("a mandate taken for one merchant serves no other", async () => {
    const { customer, method } = await save("pm_usBankAccount_success", { on_behalf_of: "acct_one" });
    expect((await sandbox.pay(method, { customer, on_behalf_of: "acct_one" })).status).toBe("processing");
    expect((await failureOf(sandbox.pay(method, { customer, on_behalf_of: "acct_two" }))).param).toBe("mandate");
  });

  test.each([
    [{ mandate_data: undefined }, "mandate_data"],
    [{ mandate_data: { customer_acceptance: { type: "online" } } }, "mandate_data[customer_acceptance][online]"],
    [
      { payment_method_options: { us_bank_account: { mandate_options: { collection_method: "paper" } } } },
      "mandate_data",
    ],
    [{ capture_method: "manual" }, "capture_method"],
  ])("a debit with %j is refused", async (params, param) => {
    expect(await failureOf(debit("pm_usBankAccount_success", params))).toMatchObject({ statusCode: 400, param });
  });
});

describe("micro-deposits", () => {
  test("typed numbers are checked, and wait for the right amounts", async () => {
    expect((await failureOf(typeAccount("000123456789", "110000001"))).code).toBe("routing_number_invalid");
    const payment = await debit(await typeAccount());
    const verify = (amounts: number[]) => sandbox.stripe.paymentIntents.verifyMicrodeposits(payment.id, { amounts });
    expect(payment.next_action?.type).toBe("verify_with_microdeposits");
    expect((await failureOf(verify([1, 2]))).code).toBe("payment_method_microdeposit_verification_amounts_mismatch");
    expect((await verify([32, 45])).status).toBe("processing");
    expect((await failureOf(verify([32, 45]))).code).toBe("payment_intent_unexpected_state");
  });

  test("the hosted page takes the code, and only then is the account attached", async () => {
    const { customer, method, setup } = await save(await typeAccount());
    const submit = async (code: string) =>
      (await fetch(linkOf(setup), { method: "POST", body: `code=${code}` })).text();
    expect(await (await fetch(linkOf(setup))).text()).toContain("ending in 6789");
    expect((await fetch(`${linkOf(setup)}x`)).status).toBe(404);
    expect(await submit("SM00ZZ")).toContain("Attempts remaining: 9");
    expect((await sandbox.stripe.paymentMethods.retrieve(method)).customer).toBeNull();
    expect(await submit("sm11aa")).toContain("is verified");
    expect((await sandbox.pay(method, { customer })).status).toBe("processing");
  });

  test("verification ends after three wrong amounts, after ten days, or when the deposits bounce", async () => {
    const [guessed, forgotten] = [await debit(await typeAccount()), await debit(await typeAccount())];
    const bounced = await debit("pm_usBankAccount_failMicrodeposits");
    for (const amount of [1, 2, 3]) {
      await failureOf(sandbox.stripe.paymentIntents.verifyMicrodeposits(guessed.id, { amounts: [amount, 9] }));
    }
    await sandbox.advance(10 * DAY);
    const ended = await Promise.all([guessed, forgotten, bounced].map(read));
    expect(ended.map((payment) => payment.last_payment_error?.code)).toEqual([
      "payment_method_microdeposit_verification_attempts_exceeded",
      "payment_method_microdeposit_verification_timeout",
      "payment_method_microdeposit_failed",
    ]);
  });
});
