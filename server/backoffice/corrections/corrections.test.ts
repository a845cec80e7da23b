import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { consoleAgent, typedCard } from "@/testing/console";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { handleExportRequest } from "../exports/download";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;
const ana = await consoleAgent(ctx, merchant.id, "Ana Ruiz");
const ben = await consoleAgent(ctx, merchant.id, "Ben Okoro");
const manager = await signedIn(ctx, "MANAGER", merchant.id, { name: "Mo Haas" });

/** Ana takes $850 in place of $85. */
async function mistake(more = {}) {
  const order = {
    callerId: await ana.addCaller(),
    amount: 85_000,
    reference: `INV-${randomUUID().slice(0, 8)}`,
    ...more,
  };
  return { ...order, id: await ana.take(order) };
}
const refusal = async (by: typeof manager, path: string, input: object) =>
  (await by.attempt(path, input)).error?.message;
const shown = (id: string) => ana.call("console.payment", { id });
const audited = async (recordId: string) =>
  (await ctx.db.auditEntry.findMany({ where: { recordId, isRead: false }, orderBy: { id: "asc" } })).map(
    ({ action }) => action,
  );

describe("a void", () => {
  test("refunds both cards once, however often it is sent, and records who and why", async () => {
    const reference = randomUUID();
    const checkout = await ana.open({ callerId: await ana.addCaller(), amount: 85_000, reference });
    const shares = [
      { amount: 80_000, method: typedCard("visa") },
      { amount: 5000, method: typedCard("mastercard") },
    ];
    const { id } = (await checkout.press("pay", { shares, attemptsSeen: 0 })).data.view.payment;
    const send = () => ana.call("console.voidPayment", { id, note: "It was $85" });
    const replies = [...(await Promise.all([send(), send(), send()])), await send()];
    expect(replies).toMatchObject(Array(4).fill({ how: "REFUNDED", amount: 85_000 }));
    expect(await sandbox.moneyOf(reference)).toEqual({ captured: 85_000, held: 0, refunded: 85_000 });
    expect(await shown(id)).toMatchObject({
      state: "REFUNDED",
      canTakeAgain: true,
      refunds: [{ reason: "WRONG_AMOUNT", note: "It was $85", madeBy: "Ana Ruiz" }],
    });
    expect(await audited(id)).toEqual(["payment.voided"]);
  });

  test("releases a hold", async () => {
    const { id, reference } = await mistake({ hold: true });
    expect(await ana.call("console.voidPayment", { id })).toEqual({
      how: "RELEASED",
      amount: 85_000,
      status: "COMPLETED",
    });
    expect(await sandbox.moneyOf(reference)).toEqual({ captured: 0, held: 0, refunded: 0 });
    expect(await shown(id)).toMatchObject({ state: "CANCELLED", canTakeAgain: true });
  });

  test("is refused to another agent, for a part, after a refund, and while the setting is off", async () => {
    const { id, reference } = await mistake();
    expect(await refusal(ben, "console.voidPayment", { id })).toMatch(/Only the agent who took/);
    expect((await ana.attempt("console.voidPayment", { id, amount: 100 })).status).toBe(400);
    await manager.call("merchants.update", { id: merchant.id, voidMinutes: 0 });
    expect(await refusal(ana, "console.voidPayment", { id })).toMatch(/does not let agents void/);
    await manager.call("merchants.update", { id: merchant.id, voidMinutes: 30 });
    await merchant.refund({ paymentId: id, amount: 100 });
    expect(await refusal(ana, "console.voidPayment", { id })).toMatch(/refunded already/);
    expect((await sandbox.moneyOf(reference)).refunded).toBe(100);
  });
});

describe("asking a manager", () => {
  async function asked(amount: number, more = {}) {
    const payment = await mistake(more);
    const ask = { id: payment.id, amount, note: "Typed a zero too many" };
    await Promise.all([ben.call("console.askManager", ask), ben.call("console.askManager", ask)]);
    const [request, ...others] = (await shown(payment.id)).requests;
    expect(others).toEqual([]);
    return { ...payment, request: { id: request.id } };
  }
  const waiting = async () => (await manager.call("attention.list")).managerRequests;

  test("reaches Needs attention, is granted once, and the agent sees the answer", async () => {
    const { id, reference, request } = await asked(76_500);
    expect(await waiting()).toMatchObject([
      { ...request, amount: 76_500, note: "Typed a zero too many", askedBy: "Ben Okoro" },
    ]);
    expect(await refusal(ana, "console.askManager", { id, amount: 5, note: "More" })).toMatch(/already been asked/);
    await Promise.all([1, 2, 3].map(() => manager.call("attention.grantRequest", request)));
    expect(await refusal(manager, "attention.declineRequest", request)).toMatch(/already been granted/);

    expect((await sandbox.moneyOf(reference)).refunded).toBe(76_500);
    expect(await ben.call("console.ownRequests")).toMatchObject([{ status: "GRANTED", answeredBy: "Mo Haas" }]);
    expect([await waiting(), await ana.call("console.ownRequests")]).toEqual([[], []]);
    expect((await shown(id)).refunds).toMatchObject([{ madeBy: "Mo Haas", note: "Typed a zero too many" }]);
    expect(await audited(id)).toEqual(["payment.manager_asked", "payment.request_granted", "payment.refunded"]);
  });

  test("of a grant and a decline at once, the money follows the one that stands", async () => {
    for (const paths of [["grantRequest", "declineRequest"], ["declineRequest"]]) {
      const { id, reference, request } = await asked(500);
      await Promise.all(paths.map((path) => manager.attempt(`attention.${path}`, request)));
      await manager.attempt("attention.grantRequest", request);
      const [{ status }] = (await shown(id)).requests;
      expect([status, (await sandbox.moneyOf(reference)).refunded]).toBeOneOf([
        ["GRANTED", 500],
        ["DECLINED", 0],
      ]);
    }
  });

  test("what was refunded by hand meanwhile is not given back again", async () => {
    const { id, reference, request } = await asked(2000);
    await merchant.refund({ paymentId: id, amount: 1500 });
    expect(await manager.call("attention.grantRequest", request)).toMatchObject({ amount: 500 });
    expect((await sandbox.moneyOf(reference)).refunded).toBe(2000);
  });

  test("a refund that the processor refuses leaves the request waiting", async () => {
    const { id, request } = await asked(2000);
    const { vendorPaymentId } = (await merchant.payment(id)).paymentAllocations[0];
    await sandbox.stripe.refunds.create({ payment_intent: vendorPaymentId });
    expect((await manager.attempt("attention.grantRequest", request)).error).toBeDefined();
    expect((await shown(id)).requests).toMatchObject([{ status: "OPEN" }]);
    await manager.call("attention.declineRequest", request);
  });

  test("a hold is asked for whole, and granting releases it", async () => {
    const { id, reference, request } = await asked(85_000, { hold: true });
    for (const amount of [100, 85_001])
      expect((await ana.attempt("console.askManager", { id, amount, note: "x" })).error?.data.fields).toHaveProperty(
        "amount",
      );
    expect(await manager.call("attention.grantRequest", request)).toMatchObject({ how: "RELEASED" });
    expect((await sandbox.moneyOf(reference)).held).toBe(0);
  });
});

describe("taking a reference again", () => {
  const referenceError = async (order: object) =>
    (await ben.attempt("console.openPayment", order)).error?.data.fields.reference;

  test.each(["INV-85", "x".repeat(50)])(
    "%s gets a payment of its own each time, which lists, search and exports tie to it",
    async (reference) => {
      const { id, callerId } = await mistake({ reference });
      const order = { callerId, amount: 8500, reference };
      expect(await referenceError(order)).toBeDefined();
      await ana.call("console.voidPayment", { id });
      expect(await referenceError({ ...order, callerId: await ana.addCaller() })).toBeDefined();
      const second = await ben.take(order);
      expect(await referenceError({ ...order, amount: 700 })).toBeDefined();
      await merchant.refund({ paymentId: second });
      const third = await ben.take(order);

      const { rows } = await manager.call("payments.list", { q: reference.toLowerCase() });
      expect(rows).toMatchObject([third, second, id].map((each) => ({ id: each, reference })));
      const transactionIds = rows.map((row) => row.merchantTransactionId);
      expect(new Set(transactionIds.filter(({ length }) => length <= 50)).size).toBe(3);
      for (const list of ["payments", "refunds", "movements"]) {
        const csv = await (await handleExportRequest(ctx, manager.request(`/api/export/${list}`))).text();
        expect(
          csv
            .split("\r\n")
            .find((line) => line.includes(second))
            ?.split(","),
          list,
        ).toContain(reference);
      }
    },
  );
});

test("a new merchant allows voids for 30 minutes, after which one is refused", async () => {
  const admin = await signedIn(ctx, "ADMIN", null);
  expect((await admin.call("merchants.get", await admin.call("merchants.create", { name: "New" }))).voidMinutes).toBe(
    30,
  );
  const { id } = await mistake();
  await gateway.advance(31 * 60);
  await ana.signIn(ana.email);
  expect(await refusal(ana, "console.voidPayment", { id })).toMatch(/for 30 minutes only/);
});
