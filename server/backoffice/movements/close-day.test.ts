import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { merchantById } from "@/server/core/merchants/merchants";
import { createPayment } from "@/server/core/payments/create";
import { paymentRequest } from "@/server/core/payments/requests";
import { syncRefund } from "@/server/core/refunds/sync";
import { addDays, dayOf } from "@/server/platform/calendar";
import { addMs, DAY_MS } from "@/server/platform/clock";
import { findAccess } from "@/server/staff/authorize";
import { scopeOf } from "@/server/staff/scope";
import { exportedBy } from "@/testing/exported";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { centsIn } from "@/testing/read-csv";
import { signedIn } from "@/testing/staff";
import { stoppedAt } from "@/testing/stopped-clock";
import { updateMerchant } from "../merchants/settings";
import { describeOverview } from "../overview/overview";
import { closeDay } from "./close-day";

const { ctx, merchant, otherMerchant, sandbox } = await testGateway({ worker: false });
const manager = await signedIn(ctx, "MANAGER", merchant.id, { name: "Marcus Lee" });
const agent = await signedIn(ctx, "AGENT", merchant.id, { name: "Gina Torres", isAccessVerified: true });
const wallet = await merchant.wallet("pm_card_visa", "pm_card_amex");
const exported = (path: string) => exportedBy(ctx, manager, path);

// The range runs into tomorrow, so that a run across midnight finds the same.
const today = dayOf(ctx.settings.timeZone, Date.now());
const days = { from: today, to: addDays(today, 1) };

async function payAt(moment: Date, amounts: number[], more = {}, payee = merchant, from = wallet) {
  const caller = { merchant: await merchantById(ctx, payee.id), source: null, waitMs: 60_000 };
  return createPayment(stoppedAt(ctx, moment), caller, paymentRequest.parse(payee.paymentRequest(from, amounts, more)));
}

async function consoleCheckout(procedure: string, input: object) {
  await agent.call(`console.${procedure}`, { callerId, ...input });
  const { id } = await ctx.db.checkoutSession.findFirstOrThrow({ orderBy: { createdAt: "desc" } });
  return async (path: string, given: object) => expect((await callAsHolder(ctx, id, path, given)).refusal).toBeNull();
}

const earlier = addMs(new Date(), -2 * DAY_MS);
const earlierDay = dayOf(ctx.settings.timeZone, earlier);
const captured = await payAt(earlier, [6000, 4000], { authorizeCard: true, merchantTransactionId: "INV-HOLD" });
const held = await payAt(earlier, [700], { authorizeCard: true, agent: { userId: "kim, j" } });
const callerId = captured.customerId;
await merchant.post(`/v2/payments/${captured.id}/capture`);
await merchant.pay(await merchant.wallet("pm_usBankAccount_processing"), [300], { consent: WEB_CONSENT });
await otherMerchant.pay(await otherMerchant.wallet("pm_card_visa"), [999], { agent: { userId: "outsider" } });

const checkout = await consoleCheckout("openPayment", { amount: 8500, reference: "INV-85" });
await checkout("pay", { shares: [{ amount: 8500, method: { paymentMethodId: wallet.ids[0] } }], attemptsSeen: 0 });
const taken = await ctx.db.allocation.findFirstOrThrow({ where: { amount: 8500 } });
await manager.call("payments.refund", {
  id: taken.paymentId,
  cards: [{ id: taken.id, amount: 500 }],
  merchantTransactionId: randomUUID(),
  reason: "WRONG_AMOUNT",
  note: "Keyed $85 for $80",
});

describe("the day's close", () => {
  test("counts a hold when it is captured, and keeps what is held or pending apart", async () => {
    expect(await manager.call("movements.close", days)).toMatchObject({
      isOver: false,
      total: { taken: 18_500, refunded: 500, net: 18_000, count: 4 },
      agents: [
        { name: "No agent", taken: 10_000, net: 10_000 },
        { name: "Gina Torres", taken: 8500, refunded: 500, net: 8000 },
      ],
      methods: [
        { name: "Visa", net: 14_000 },
        { name: "American Express", net: 4000 },
      ],
      channels: [{ name: "API" }, { name: "Agent" }],
      unsettled: [
        { status: "AUTHORIZED", count: 1, cents: 700 },
        { status: "ACCEPTED", count: 1, cents: 300 },
        { status: "PENDING", count: 0 },
        { status: "REFUND", count: 0 },
      ],
    });
    expect((await manager.call("overview.get", days)).total).toMatchObject({ volume: 18_500, completed: 2 });
    const then = await manager.call("movements.close", { from: earlierDay });
    expect(then).toMatchObject({ to: earlierDay, isOver: true, total: { taken: 0, count: 0 } });
    expect(then.unsettled.map(({ cents }) => cents)).toEqual([700, 0, 0, 0]);
  });

  test("each line opens to rows that sum to it", async () => {
    const close = await manager.call("movements.close", days);
    for (const by of ["agent", "method", "channel", "kind"]) {
      for (const { key, name: _name, ...sums } of close[`${by}s`]) {
        const filters = { ...days, [by]: key };
        expect(await manager.call("movements.total", filters)).toEqual(sums);
        expect(centsIn(await exported(`movements?${new URLSearchParams(filters)}`), "Net")).toBe(sums.net);
      }
    }
    const first = await manager.call("movements.list", { ...days, limit: 3 });
    const second = await manager.call("movements.list", { ...days, limit: 3, cursor: first.next });
    expect([...first.rows, ...second.rows]).toEqual((await manager.call("movements.list", days)).rows);
  });

  test("its export names the payment's reference, who took it and who refunded it", async () => {
    const about = { Reference: "INV-85", "Agent name": "Gina Torres", Channel: "Agent", "Paid with": "Visa 4242" };
    expect(await exported(`movements?agent=${agent.id}`)).toMatchObject([
      {
        ...about,
        Kind: "Refund",
        Taken: "0.00",
        Refunded: "5.00",
        Net: "-5.00",
        "Staff member": "Marcus Lee",
        Reason: "Wrong amount",
      },
      { ...about, Kind: "Card payment", Taken: "85.00", Net: "85.00", "Staff member": "Gina Torres" },
    ]);
    const refund = { Reference: "INV-85", "Made by": "Marcus Lee", Reason: "WRONG_AMOUNT", Note: "Keyed $85 for $80" };
    expect(await exported("refunds")).toMatchObject([refund]);
    // As version 0.1.0 stored it.
    await ctx.db.refund.updateMany({ data: { staffId: null } });
    expect(await exported("refunds")).toMatchObject([refund]);
  });

  test.each([
    [{ from: "2027-01-02", to: "2027-01-01" }, "The last day must not be before the first"],
    [{ from: "2020-01-01", to: "2027-01-01" }, "Choose 366 days or fewer"],
  ])("refuses %j", async (range, message) => {
    expect((await manager.attempt("movements.close", range)).error?.message).toContain(message);
  });
});

describe("the payments list", () => {
  const amountsOf = async (filters: object) =>
    (await manager.call("payments.list", filters)).rows.map(({ amount }) => amount).toSorted((a, b) => a - b);

  test.each([
    [{ agent: agent.id }, [8500]],
    [{ agent: "kim, j" }, [700]],
    [{ agent: "(none)" }, [300, 10_000]],
    [{ method: "AMEX" }, [10_000]],
    [{ method: "BANK_ACCOUNT" }, [300]],
    [{ method: "CARD", q: "4242" }, [700, 8500, 10_000]],
    [{ channel: "AGENT" }, [700, 8500]],
    [{ channel: "WEBFORM" }, []],
    [{ channel: "API" }, [300, 10_000]],
  ])("filters by %j, with a total that is the export's", async (filters, amounts) => {
    expect(await amountsOf(filters)).toEqual(amounts);
    const rows = await exported(`payments?${new URLSearchParams(filters as Record<string, string>)}`);
    expect(await manager.call("payments.total", filters)).toEqual({
      count: amounts.length,
      sums: {
        amount: centsIn(rows, "Amount"),
        captured: centsIn(rows, "Captured"),
        refunded: centsIn(rows, "Refunded"),
      },
    });
  });

  test("offers its own merchant's agents, and says when a hold lapses", async () => {
    expect(await manager.call("payments.agents")).toEqual([
      { id: agent.id, name: "Gina Torres" },
      { id: "kim, j", name: "kim, j" },
    ]);
    const { rows } = await manager.call("payments.list", { status: "AUTHORIZED" });
    expect(rows).toMatchObject([{ holdExpiresAt: held.holdExpiresAt!.toISOString() }]);
  });

  test("its export ends with when it was captured and the agent's name", async () => {
    const [[late], [agents], [open]] = await Promise.all(
      ["q=INV-HOLD", "q=INV-85", "status=AUTHORIZED"].map((query) => exported(`payments?${query}`)),
    );
    expect(Object.keys(late!).slice(21, 24)).toEqual(["Customer id", "Captured at", "Agent name"]);
    expect(late!["Captured at"]! >= today).toBe(true);
    expect(agents).toMatchObject({ Channel: "Agent", "Agent name": "Gina Torres" });
    expect(open!["Captured at"]).toBe("");
  });
});

test("a merchant's days follow its own time zone, and all merchants' the install's", async () => {
  const theirs = await signedIn(ctx, "MANAGER", otherMerchant.id);
  const admin = await signedIn(ctx, "ADMIN", null);
  expect((await theirs.attempt("merchants.update", { id: otherMerchant.id, timeZone: "+05:00" })).status).toBe(400);
  const { staff } = (await findAccess(ctx, theirs.request("/").headers))!;
  const inMay = stoppedAt(ctx, new Date("2026-05-01T12:00Z"));
  await updateMerchant(inMay, staff, otherMerchant.id, { timeZone: "Pacific/Honolulu" });
  await payAt(new Date("2026-06-02T08:00Z"), [1234], {}, otherMerchant, await otherMerchant.wallet("pm_card_visa"));
  const day = { from: "2026-06-01", to: "2026-06-01" };
  expect((await theirs.call("movements.close", day)).total.taken).toBe(1234);
  expect((await theirs.call("overview.get", day)).total.volume).toBe(1234);
  expect((await theirs.call("payments.total", day)).count).toBe(1);
  expect(await exportedBy(ctx, theirs, `movements?${new URLSearchParams(day)}`)).toMatchObject([
    { "Time (Pacific/Honolulu)": "2026-06-01 22:00:00" },
  ]);
  expect((await admin.call("movements.close", { from: "2026-06-02" })).total.taken).toBe(1234);
});

test("a change of time zone, the merchant's or the install's, moves no past midnight and loses no hour", async () => {
  const { id } = otherMerchant;
  const scope = scopeOf({ merchantId: id });
  const staff = (await findAccess(ctx, (await signedIn(ctx, "MANAGER", id)).request("/").headers))!.staff;
  const cards = await otherMerchant.wallet("pm_card_visa");
  const at = (moment: string) => stoppedAt(ctx, new Date(moment));
  const takings = async (reader = at("2026-07-09T12:00Z")) => {
    const days = ["2026-07-01", "2026-07-02", "2026-07-03", "2026-07-04"];
    const closes = await Promise.all(days.map((from) => closeDay(reader, scope, { from })));
    const overview = await describeOverview(reader, scope, { from: days[0], to: days.at(-1) });
    expect(overview.days.map(({ volume }) => volume)).toEqual(closes.map(({ total }) => total.taken));
    return closes.map(({ total }) => total.taken);
  };
  await updateMerchant(at("2026-06-10T12:00Z"), staff, id, { timeZone: "America/New_York" });
  // Each is at 01:00 in New York, which is still the day before in Los Angeles.
  for (const [day, cents] of Object.entries({ "02": 100, "03": 200, "04": 400 }))
    await payAt(new Date(`2026-07-${day}T05:00Z`), [cents], {}, otherMerchant, cards);

  const change = at("2026-07-02T05:30Z");
  await updateMerchant(change, staff, id, { timeZone: "America/Los_Angeles" });
  expect((await closeDay(change, scope, {})).today).toBe("2026-07-02");
  expect(await closeDay(at("2026-07-03T06:00Z"), scope, {})).toMatchObject({ today: "2026-07-02", isOver: false });
  expect(await takings()).toEqual([0, 300, 400, 0]);

  await updateMerchant(at("2026-07-06T12:00Z"), staff, id, { timeZone: null });
  const moved = { ...at("2026-07-09T12:00Z"), settings: { ...ctx.settings, timeZone: "Pacific/Honolulu" } };
  await payAt(new Date("2026-07-08T06:00Z"), [800], {}, otherMerchant, cards);
  expect(await takings(moved)).toEqual([0, 300, 400, 0]);
  expect((await closeDay(moved, scope, { from: "2026-07-08" })).total.taken).toBe(800);
});

test("a rollback that bounces, and a lost dispute that is won back, each move the money again", async () => {
  await sandbox.control("/events", { delivery: "drop" });
  const cards = await merchant.wallet("pm_card_refundFail", "pm_card_visa");
  const { data } = await merchant.pay(cards, [600, 400], { authorizeCard: true });
  const [first, second] = data.paymentAllocations;
  await sandbox.stripe.paymentIntents.cancel(second.vendorPaymentId);
  await merchant.post(`/v2/payments/${data.id}/capture`);
  await sandbox.control("/clock", { advanceSeconds: 10 });
  await syncRefund(ctx, (await sandbox.stripe.refunds.list({ payment_intent: first.vendorPaymentId })).data[0]!.id);
  const movedBy = async (where: object) =>
    (await ctx.db.movement.findMany({ where, orderBy: { createdAt: "asc" } })).map(
      ({ kind, amount }) => `${kind} ${amount}`,
    );
  expect((await movedBy({ paymentId: data.id })).slice(0, 3)).toEqual(["CAPTURE 600", "ROLLBACK -600", "BOUNCE 600"]);

  const [id, now] = [randomUUID(), new Date()];
  const about = { merchantId: merchant.id, paymentId: taken.paymentId, allocationId: taken.id, processorDisputeId: id };
  await ctx.db.dispute.create({
    data: { id, ...about, amount: 8000, reason: "fraudulent", status: "LOST", createdAt: now, updatedAt: now },
  });
  await ctx.db.dispute.update({ where: { id }, data: { status: "WON", updatedAt: addMs(now, 1) } });
  expect(await movedBy({ disputeId: id })).toEqual(["DISPUTE_LOST -8000", "DISPUTE_REVERSED 8000"]);
});

test("each change that staff make to a wallet is in the audit log, without what was typed", async () => {
  const inWallet = await consoleCheckout("openWallet", {});
  await inWallet("addMethod", { paymentMethod: { vendorPaymentMethodId: "pm_card_mastercard" } });
  const { id } = await ctx.db.paymentMethod.findFirstOrThrow({ where: { customerId: callerId, last4: "4444" } });
  for (let times = 0; times < 2; times++) await inWallet("editMethod", { id, changes: { nickname: "Mom's card" } });
  await inWallet("removeMethod", { id });
  const paying = await consoleCheckout("openPayment", { amount: 1100 });
  const paymentMethod = { vendorPaymentMethodId: "pm_card_discover", savePaymentMethod: true };
  await paying("pay", { shares: [{ amount: 1100, method: { paymentMethod } }], attemptsSeen: 0 });

  const shopper = await merchant.checkout({ customer: wallet.customer, config: { modes: ["WALLET"] } });
  expect((await callAsHolder(ctx, shopper.id, "removeMethod", { id: wallet.ids[1] })).refusal).toBeNull();

  const entries = (await manager.call("audit.list", { q: "wallet.method" })).rows.toReversed();
  const by = { actor: agent.email, recordId: callerId, ipAddress: "203.0.113.9", userAgent: "Test browser" };
  expect(entries).toMatchObject([
    { ...by, action: "wallet.method_added", detail: { method: "MASTERCARD 4444", methodId: id } },
    { ...by, action: "wallet.method_changed", detail: { fields: ["nickname"] } },
    { ...by, action: "wallet.method_removed" },
    { ...by, action: "wallet.method_added", detail: { method: "DISCOVER 1117" } },
  ]);
  expect(JSON.stringify(entries)).not.toContain("Mom");
});
