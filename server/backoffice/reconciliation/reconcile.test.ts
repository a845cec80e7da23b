import { expect, test } from "vitest";
import { syncCharge } from "@/server/core/payments/sync";
import { testGateway } from "@/testing/gateway";
import { reconciled } from "@/testing/reconciled";
import { signedIn } from "@/testing/staff";
import { listWithResume } from "./ledgers";
import { createReconciler } from "./runner";
import { queueDailyRun } from "./runs";

// With no worker, nothing catches up by itself.
const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const { stripe } = sandbox;
let admin = await signedIn(ctx, "ADMIN", null);
const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard", "pm_card_chargeCustomerFail");

const charged = async (more = {}) => (await merchant.pay(wallet, [1000], more)).data.paymentAllocations[0];
const open = async (as = admin) => (await as.call("reconciliation.differences", {})).rows;
const openFor = async (processorId: string) => (await open()).find((each) => each.processorId === processorId);
const strayCharge = (more = {}) =>
  stripe.paymentIntents.create({
    amount: 4200,
    currency: "usd",
    payment_method: "pm_card_visa",
    confirm: true,
    allowed_payment_method_types: ["card"],
    ...more,
  });

// What is planted later lies on the first, second and third page of the processor's list.
const oldest = await charged();
const refunded = await charged();
for (let batch = 0; batch < 5; batch++)
  await Promise.all(Array.from({ length: 21 }, () => merchant.pay(wallet, [60, 40])));
const inTheMiddle = await ctx.db.allocation.findFirstOrThrow({ orderBy: { id: "asc" }, skip: 80 });

test("clean records of every kind, and work in flight, give no difference", async () => {
  const { data: split } = await merchant.pay(wallet, [600, 400]);
  await merchant.refund({ paymentId: split.id, amount: 700 });
  await merchant.refund({ customer: wallet.customer, paymentMethodId: wallet.ids[0], amount: 50 });
  await merchant.pay({ ...wallet, ids: wallet.ids.slice(1) }, [60, 40]);
  await charged({ authorizeCard: true });
  const noWait = { Prefer: "wait=0" };
  await sandbox.fault("POST", "/v1/payment_intents", "error-500-after");
  await merchant.pay(wallet, [123], {}, noWait);
  await sandbox.fault("POST", "/v1/refunds", "error-500-after");
  await merchant.refund({ paymentId: split.id, amount: 1 }, noWait);
  await ctx.background.finish();
  expect(await ctx.db.allocation.count({ where: { state: "AUTH_INITIALIZED" } })).toBe(1);

  const records = (await ctx.db.allocation.count()) + (await ctx.db.refundAllocation.count());
  expect(records).toBeGreaterThan(200);
  expect(await reconciled(gateway, admin)).toMatchObject({ status: "COMPLETED", compared: records, differing: 0 });
  expect(await ctx.db.reconciliationMark.count()).toBe(0);
});

test("a list whose second page fails goes on with each record once", async () => {
  const listed = [];
  for await (const { processorId } of listWithResume(ctx, "CHARGE", {})) {
    if (listed.push(processorId) === 1) await sandbox.fault("GET", "/v1/payment_intents", "error-500");
  }
  const all = await stripe.paymentIntents.list({ limit: 100 }).autoPagingToArray({ limit: 1000 });
  expect(listed).toEqual(all.map(({ id }) => id));
});

test("a change whose event arrives during the run is not reported", async () => {
  const { id, vendorPaymentId } = await charged({ authorizeCard: true });
  await stripe.paymentIntents.capture(vendorPaymentId);
  const onPause = async () =>
    syncCharge(ctx, await ctx.db.allocation.findUniqueOrThrow({ where: { id } }), vendorPaymentId);
  expect(await reconciled(gateway, admin, { onPause })).toMatchObject({ differing: 0 });
  expect(await ctx.db.allocation.count({ where: { id, state: "COMPLETED" } })).toBe(1);
});

test("it finds what is missing, extra and changed, across the pages of the processor's lists", async () => {
  await ctx.db.allocation.update({ where: { id: oldest.id }, data: { capturedAmount: 999 } });
  await ctx.db.allocation.update({ where: { id: inTheMiddle.id }, data: { processorPaymentId: "pi_neverMade" } });
  const stray = await strayCharge();
  const twice = await strayCharge({ metadata: { paymentAllocationId: refunded.id } });
  const strayRefund = await stripe.refunds.create({ payment_intent: refunded.vendorPaymentId, amount: 300 });
  const held = await charged({ authorizeCard: true });
  await stripe.paymentIntents.capture(held.vendorPaymentId);

  expect(await reconciled(gateway, admin)).toMatchObject({ differing: 7 });
  expect(Object.fromEntries((await open()).map(({ processorId, kind }) => [processorId, kind]))).toEqual({
    [oldest.vendorPaymentId]: "AMOUNT",
    pi_neverMade: "MISSING",
    [inTheMiddle.processorPaymentId!]: "EXTRA",
    [stray.id]: "EXTRA",
    [twice.id]: "EXTRA",
    [strayRefund.id]: "EXTRA",
    [held.vendorPaymentId]: "STATE",
  });
  expect(await open(await signedIn(ctx, "VIEWER", merchant.id))).toHaveLength(6);
  const outsider = await signedIn(ctx, "VIEWER", otherMerchant.id);
  expect(await open(outsider)).toEqual([]);
  expect((await outsider.call("reconciliation.runs"))[0]).toMatchObject({ compared: 0, differing: 0 });

  const catchUp = async (processorId: string) =>
    (await admin.call("reconciliation.catchUp", await openFor(processorId))).isResolved;
  expect([await catchUp(held.vendorPaymentId), await catchUp(strayRefund.id), await catchUp(stray.id)]).toEqual([
    true,
    true,
    false,
  ]);
  expect(await ctx.db.allocation.findUnique({ where: { id: refunded.id } })).toMatchObject({ refundedAmount: 300 });
});

test("an accepted difference stays quiet until a side changes, and a mended one is resolved", async () => {
  await ctx.db.allocation.update({
    where: { id: inTheMiddle.id },
    data: { processorPaymentId: inTheMiddle.processorPaymentId },
  });
  for (const { id } of await open()) await admin.call("reconciliation.accept", { id, note: "Known" });
  expect(await reconciled(gateway, admin)).toMatchObject({ differing: 0 });
  await ctx.db.allocation.update({ where: { id: oldest.id }, data: { capturedAmount: 998 } });
  await reconciled(gateway, admin);
  expect(await open()).toMatchObject([{ ourCents: 998, theirCents: 1000, note: null }]);
  await ctx.db.allocation.update({ where: { id: oldest.id }, data: { capturedAmount: 1000 } });
  await reconciled(gateway, admin, { daysBack: 9, until: 9 });
  expect(await open()).toEqual([]);
});

test("records that the processor's clock puts beyond the period are not missing", async () => {
  await gateway.advance(3 * 86_400);
  await sandbox.control("/clock", { advanceSeconds: 10 * 86_400 });
  await charged();
  await gateway.advance(86_400, { processorToo: false });
  admin = await signedIn(ctx, "ADMIN", null);
  await charged();
  const run = await reconciled(gateway, admin, { daysBack: 1, until: 1 });
  expect(run).toMatchObject({ status: "COMPLETED", compared: 1, differing: 0 });
});

test("the daily run is queued once a day, again after a failure, and survives its worker", async () => {
  const daily = () => ctx.db.reconciliationRun.findMany({ where: { isDaily: true }, orderBy: { id: "asc" } });
  await Promise.all([queueDailyRun(ctx), queueDailyRun(ctx)]);
  await sandbox.fault("GET", "/v1/payment_intents", "error-500", { times: 3 });
  const impatient = { ...ctx, clock: { ...ctx.clock, sleep: async () => {} } };
  await createReconciler(impatient).tick();
  await queueDailyRun(ctx);
  await createReconciler(ctx).tick();
  const successor = createReconciler(impatient);
  expect(await successor.tick()).toBe(false);
  await gateway.advance(61, { processorToo: false });
  while (await successor.tick());
  expect((await daily()).map(({ status }) => status)).toEqual(["FAILED", "COMPLETED"]);
  await gateway.advance(3 * 86_400, { processorToo: false });
  await queueDailyRun(ctx);
  await queueDailyRun(ctx);
  const [, finished, ...next] = await daily();
  expect(next).toMatchObject([{ fromDay: finished!.toDay, status: "RUNNING" }]);
});
