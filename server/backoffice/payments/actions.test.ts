import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { syncDispute } from "@/server/core/disputes/sync";
import { checkPayment } from "@/server/core/payments/engine/drive";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
let staff = await signedIn(ctx, "ADMIN", null);
const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");

const pay = async (amounts: number[], more = {}) => (await merchant.pay(wallet, amounts, more)).data;
const cardOf = (payment, index: number, amount: number) => [{ id: payment.paymentAllocations[index].id, amount }];
const once = () => ({ merchantTransactionId: randomUUID(), reason: "DUPLICATE" });
const atOnce = (path: string, input: object) => Promise.all([1, 2, 3].map(() => staff.call(path, input)));
const refusal = async (path: string, input: object) => (await staff.attempt(path, input)).error?.message;
const audited = async (recordId: string) =>
  (await ctx.db.auditEntry.findMany({ where: { recordId, isRead: false }, orderBy: { id: "asc" } })).map(
    ({ action }) => action,
  );
const changes = () =>
  Promise.all([ctx.db.refund.count(), ctx.db.event.count(), ctx.db.auditEntry.count({ where: { isRead: false } })]);

async function advance(seconds: number) {
  await gateway.advance(seconds);
  staff = await signedIn(ctx, "ADMIN", null);
}

describe("moving money", () => {
  test("a refund keeps its author, reason and note for staff, and the API sees a released reason", async () => {
    const paid = await pay([85_000]);
    const grounds = { reason: "WRONG_AMOUNT", note: "Insulin was $85" };
    const { id } = await staff.call("payments.refund", {
      id: paid.id,
      cards: cardOf(paid, 0, 76_500),
      ...once(),
      ...grounds,
    });
    expect(await staff.call("refunds.get", { id })).toMatchObject({ ...grounds, staffName: "Pat Example" });
    expect((await merchant.get(`/v2/refunds/${id}`)).data.reason).toBe("REQUESTED_BY_CUSTOMER");
    const stored = [await ctx.db.refund.findMany(), await ctx.db.auditEntry.findMany(), await ctx.db.event.findMany()];
    expect(JSON.stringify(stored)).not.toContain("Insulin");
  });

  test("a capture, a refund and a cancellation that are sent three times at once happen and are audited once", async () => {
    const [split, other] = [
      await pay([6000, 4000], { authorizeCard: true }),
      await pay([100], { authorizeCard: true }),
    ];
    await atOnce("payments.capture", { id: split.id, cards: cardOf(split, 1, 3000) });
    const input = { id: split.id, cards: cardOf(split, 1, 3000), ...once() };
    const refunds = [...(await atOnce("payments.refund", input)), await staff.call("payments.refund", input)];
    await atOnce("payments.cancel", { id: other.id, reason: "DUPLICATE" });

    expect(new Set(refunds.map(({ id }) => id)).size).toBe(1);
    expect(await sandbox.moneyOf(split.merchantTransactionId)).toEqual({ captured: 3000, held: 0, refunded: 3000 });
    expect([await audited(split.id), await audited(other.id)]).toEqual([
      ["payment.captured", "payment.refunded"],
      ["payment.cancelled"],
    ]);
    const { timeline } = await staff.call("payments.get", { id: split.id });
    expect(timeline.filter(({ by }) => by).map(({ about, by }) => [about, by])).toEqual([
      ["payment", staff.email],
      ["refund", staff.email],
    ]);
    expect(timeline.flatMap(({ name }) => name ?? [])).toEqual([
      "PAYMENT_AUTHORIZED",
      "PAYMENT_SUCCEEDED",
      "REFUND_SUCCESS",
    ]);
  });

  test("a refused action says why in dollars and plain words, and stores and sends nothing", async () => {
    const [sale, hold] = [await pay([6000, 4000]), await pay([500], { authorizeCard: true })];
    const first = { id: sale.id, cards: cardOf(sale, 0, 1000), ...once() };
    await staff.call("payments.refund", first);
    const credit = { id: sale.customer.id, paymentMethodId: wallet.ids[0], ...once() };
    const before = await changes();
    expect([
      await refusal("payments.refund", { ...first, cards: cardOf(sale, 0, 1500) }),
      await refusal("payments.refund", { id: sale.id, cards: cardOf(sale, 0, 5001), ...once() }),
      await refusal("payments.refund", { id: sale.id, cards: cardOf(hold, 0, 1), ...once() }),
      await refusal("payments.refund", { id: hold.id, cards: cardOf(hold, 0, 1), ...once() }),
      await refusal("payments.capture", { id: hold.id, cards: cardOf(hold, 0, 501) }),
      await refusal("payments.cancel", { id: sale.id, reason: "DUPLICATE" }),
      await refusal("customers.credit", { ...credit, amount: 50_001 }),
      await refusal("customers.credit", { ...credit, amount: 1, paymentMethodId: randomUUID() }),
    ]).toEqual([
      "An earlier try already refunded $10.00. Close this dialog and start again to refund more",
      "Only $50.00 is left to refund to the card ending in 4242",
      "That card is not part of this payment",
      "This payment is only held. Cancel it, or capture less, instead",
      "The card ending in 4242 holds only $5.00",
      "This payment can’t be cancelled: the money has already been taken",
      "A credit can be $500.00 at most",
      "A credit needs an active card in this customer’s wallet",
    ]);
    expect(await changes()).toEqual(before);
  });

  test("a credit reaches a customer who is known by a metadata key alone, once", async () => {
    const paymentMethod = { vendorPaymentMethodId: "pm_card_visa" };
    await merchant.post("/v2/token/setup-payment-methods", {
      customer: { metadata: { patientId: "P-1" } },
      paymentMethod,
    });
    const [{ id }] = (await staff.call("customers.list", { q: "p-1" })).rows;
    const { wallet: saved } = await staff.call("customers.get", { id });
    await atOnce("customers.credit", { id, paymentMethodId: saved[0].id, amount: 750, ...once() });
    expect((await staff.call("refunds.list", { customerId: id })).rows).toMatchObject([
      { isCredit: true, refundedAmount: 750 },
    ]);
    expect(await audited(id)).toEqual(["customer.credited"]);
  });
});

describe("needs attention", () => {
  const listed = async (group: string, as = staff) => (await as.call("attention.list"))[group].map(({ id }) => id);
  const remedy = (id: string, chosen: string, recordType = "payment") =>
    staff.call("attention.remedy", { id, recordType, remedy: chosen });

  test("a debit that the processor cannot account for is listed, and can be marked as never made", async () => {
    await sandbox.fault("POST", "/v1/payment_intents", "error-500-stored");
    const paymentAllocations = [{ amount: 900, paymentMethod: { vendorPaymentMethodId: "pm_usBankAccount_success" } }];
    const request = { merchantTransactionId: randomUUID(), amount: 900, consent: WEB_CONSENT, paymentAllocations };
    const { id } = (await merchant.post("/v2/token/payments", request, { Prefer: "wait=0" })).data;
    await ctx.background.finish();
    await advance(121);
    await checkPayment(ctx, id);
    expect(await listed("unknownPayments")).toEqual([id]);
    expect((await staff.call("payments.list", { status: "PENDING" })).rows).toMatchObject([{ id }]);
    expect(await remedy(id, "rechecked")).toEqual({ status: "PENDING", isSettled: false });
    expect(await remedy(id, "marked_failed")).toEqual({ status: "FAILED", isSettled: true });
    expect(await listed("unknownPayments")).toEqual([]);
  });

  test("a refund that the processor cannot account for is listed, and marking it frees its amount", async () => {
    const sale = await pay([900]);
    await sandbox.fault("POST", "/v1/refunds", "error-500-stored");
    const { id } = (await merchant.refund({ paymentId: sale.id }, { Prefer: "wait=0" })).data;
    await ctx.background.finish();
    await advance(121);
    expect(await remedy(id, "rechecked", "refund")).toEqual({ status: "PENDING", isSettled: false });
    expect(await listed("unknownRefunds")).toEqual([id]);
    expect(await remedy(id, "marked_failed", "refund")).toEqual({ status: "FAILED", isSettled: true });
    expect((await staff.call("payments.get", { id: sale.id })).allocations).toMatchObject([{ refundable: 900 }]);
  });

  test("a release that keeps failing is listed until a retry goes through", async () => {
    const hold = await pay([800], { authorizeCard: true });
    await sandbox.fault("POST", "/v1/payment_intents/*/cancel", "error-500", { times: 2 });
    await merchant.post(
      `/v2/payments/${hold.id}/cancel`,
      { paymentCancellationReason: "DUPLICATE" },
      { Prefer: "wait=0" },
    );
    await ctx.background.finish();
    await advance(121);
    await checkPayment(ctx, hold.id);
    expect(await listed("failingUndos")).toEqual([hold.id]);
    expect(await remedy(hold.id, "rechecked")).toEqual({ status: "CANCELLED", isSettled: true });
    expect(await sandbox.moneyOf(hold.merchantTransactionId)).toMatchObject({ held: 0 });
  });

  test("a hold is listed as it nears its end, and a late capture is told that it has lapsed", async () => {
    const hold = await pay([800], { authorizeCard: true });
    expect(await listed("lapsingHolds")).not.toContain(hold.id);
    await advance(3 * 86_400);
    expect(await listed("lapsingHolds")).toContain(hold.id);
    await advance(5 * 86_400);
    expect(await refusal("payments.capture", { id: hold.id, cards: cardOf(hold, 0, 800) })).toBe(
      "This payment can’t be captured: its hold has lapsed",
    );
    expect(await listed("lapsingHolds")).not.toContain(hold.id);
  });

  test("dead webhooks are listed by endpoint until they are resent", async () => {
    const { id: resourceId } = await pay([100]);
    await ctx.db.webhookDelivery.updateMany({ where: { resourceId }, data: { status: "DEAD", failures: 30 } });
    const [endpointId] = await listed("deadWebhooks");
    expect(await staff.call("webhooks.resendFailed", { endpointId, state: "FAILED" })).toBe(1);
    expect(await listed("deadWebhooks")).toEqual([]);
  });

  test("a dispute lost on a connected account blocks its refund, and is for admins to settle", async () => {
    const { data: payment } = await otherMerchant.pay(await otherMerchant.wallet("pm_card_createDispute"), [2000]);
    await advance(5);
    await advance(22 * 86_400);
    await syncDispute(ctx, (await sandbox.stripe.disputes.list()).data[0]!.id);
    const [id] = await listed("lostDisputes");
    expect(await staff.call("disputes.get", { id })).toMatchObject({ paymentId: payment.id, status: "LOST" });
    expect(await listed("lostDisputes", await signedIn(ctx, "MANAGER", otherMerchant.id))).toEqual([]);
    expect(await refusal("payments.refund", { id: payment.id, cards: cardOf(payment, 0, 1), ...once() })).toMatch(
      /is disputed/,
    );
    await atOnce("attention.acknowledgeDispute", { id });
    expect([await listed("lostDisputes"), await audited(id)]).toEqual([[], ["dispute.acknowledged"]]);
  });
});
