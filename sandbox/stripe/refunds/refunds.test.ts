import { describe, expect, test } from "vitest";
import { failureOf, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();
const refund = (payment: { id: string }, params = {}) =>
  sandbox.stripe.refunds.create({ payment_intent: payment.id, ...params });
const statusOf = async ({ id }: { id: string }) => (await sandbox.stripe.refunds.retrieve(id)).status;

describe("refunds", () => {
  test("no more is refunded than was captured", async () => {
    const payment = await sandbox.pay("pm_card_visa", { capture_method: "manual" });
    expect((await failureOf(refund(payment))).code).toBe("charge_not_refundable");
    await sandbox.stripe.paymentIntents.capture(payment.id, { amount_to_capture: 800 });
    expect(await refund(payment, { amount: 300 })).toMatchObject({ status: "succeeded", amount: 300 });
    expect(await failureOf(refund(payment, { amount: 501 }))).toMatchObject({
      statusCode: 400,
      param: "amount",
      code: undefined,
    });
    expect((await refund(payment)).amount).toBe(500);
    expect((await failureOf(refund(payment))).code).toBe("charge_already_refunded");
    expect(
      await sandbox.stripe.charges.retrieve(payment.latest_charge as string, { expand: ["refunds"] }),
    ).toMatchObject({
      refunded: true,
      amount_refunded: 800,
      refunds: { data: [{ amount: 500 }, { amount: 300 }] },
    });
  });

  test("a pending refund reserves its amount, and one that fails after succeeding frees it", async () => {
    const [slow, failing] = [await sandbox.pay("pm_card_pendingRefund"), await sandbox.pay("pm_card_refundFail")];
    const [pending, doomed] = [await refund(slow), await refund(failing)];
    expect([pending.status, doomed.status]).toEqual(["pending", "succeeded"]);
    expect((await failureOf(refund(slow))).code).toBe("charge_already_refunded");
    await sandbox.advance(5);
    expect([await statusOf(pending), await statusOf(doomed)]).toEqual(["succeeded", "failed"]);
    expect(await sandbox.eventsOf(doomed.id)).toContain("refund.failed");
    expect((await refund(failing)).amount).toBe(1000);
  });

  test("only a destination charge has a transfer to reverse", async () => {
    const paid = await sandbox.pay("pm_card_visa", {
      transfer_data: { destination: "acct_1" },
      on_behalf_of: "acct_1",
    });
    expect((await refund(paid, { reverse_transfer: true })).transfer_reversal).toMatch(/^trr_/);
    expect((await failureOf(refund(await sandbox.pay("pm_card_visa"), { reverse_transfer: true }))).param).toBe(
      "reverse_transfer",
    );
  });

  test("a credit goes to a card of its customer", async () => {
    const [customer, stranger] = [
      (await sandbox.stripe.customers.create()).id,
      (await sandbox.stripe.customers.create()).id,
    ];
    const card = await sandbox.stripe.paymentMethods.attach("pm_card_visa", { customer });
    const params = { amount: 250, currency: "usd", customer, payment_method: card.id };
    const credit = await sandbox.stripe.rawRequest("POST", "/v1/credits", params);
    expect(credit).toMatchObject({ object: "credit", status: "succeeded", amount: 250, payment_intent: null });
    await failureOf(sandbox.stripe.rawRequest("POST", "/v1/credits", { ...params, customer: stranger }));
    expect((await sandbox.stripe.rawRequest("GET", `/v1/credits?customer=${customer}`)).data).toMatchObject([
      { id: credit.id },
    ]);
    expect((await sandbox.stripe.rawRequest("GET", `/v1/credits?customer=${stranger}`)).data).toEqual([]);
  });
});
