import { describe, expect, test } from "vitest";
import { DAY, failureOf, standaloneSandbox } from "@/testing/standalone-sandbox";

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

describe("disputes", () => {
  const disputesOf = async ({ id }: { id: string }) =>
    (await sandbox.stripe.disputes.list({ payment_intent: id })).data;

  async function disputed(card: string) {
    const payment = await sandbox.pay(`pm_card_${card}`);
    await sandbox.advance(2);
    return { payment, dispute: (await disputesOf(payment))[0]! };
  }

  test("a dispute opens by itself after the capture, for what was captured", async () => {
    const payment = await sandbox.pay("pm_card_createDispute", { capture_method: "manual" });
    await sandbox.advance(60);
    expect(await disputesOf(payment)).toEqual([]);
    await sandbox.stripe.paymentIntents.capture(payment.id, { amount_to_capture: 900 });
    await expect
      .poll(() => disputesOf(payment))
      .toMatchObject([{ status: "needs_response", reason: "fraudulent", amount: 900 }]);
  });

  test.each([
    ["winning_evidence", "won", "succeeded"],
    ["losing_evidence", "lost", "charge_disputed"],
    ["A signed form", "under_review", "charge_disputed"],
  ])("%s leaves it %s", async (text, status, refundOutcome) => {
    const { payment, dispute } = await disputed("createDisputeProductNotReceived");
    expect((await failureOf(refund(payment))).code).toBe("charge_disputed");
    await sandbox.stripe.disputes.update(dispute.id, { evidence: { uncategorized_text: text } });
    await sandbox.advance(1);
    expect((await sandbox.stripe.disputes.retrieve(dispute.id)).status).toBe(status);
    expect(await refund(payment).then(statusOf, (error: { code: string }) => error.code)).toBe(refundOutcome);
  });

  test("a dispute that is closed or left unanswered is lost", async () => {
    const [closed, ignored] = [await disputed("createDispute"), await disputed("createDispute")];
    expect((await sandbox.stripe.disputes.close(closed.dispute.id)).status).toBe("lost");
    await failureOf(
      sandbox.stripe.disputes.update(closed.dispute.id, { evidence: { uncategorized_text: "winning_evidence" } }),
    );
    await sandbox.advance(22 * DAY);
    expect(await disputesOf(ignored.payment)).toMatchObject([{ status: "lost" }]);
  });

  test("an inquiry takes no money, and a full refund closes it", async () => {
    const { payment, dispute } = await disputed("createDisputeInquiry");
    expect(dispute).toMatchObject({ status: "warning_needs_response", is_charge_refundable: true });
    await refund(payment);
    expect(await disputesOf(payment)).toMatchObject([{ status: "warning_closed" }]);
    expect(await sandbox.eventsOf(dispute.id)).toEqual(["charge.dispute.created", "charge.dispute.closed"]);
  });
});
