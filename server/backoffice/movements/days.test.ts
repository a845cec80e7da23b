import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { syncDispute } from "@/server/core/disputes/sync";
import { merchantById } from "@/server/core/merchants/merchants";
import { cancelPayment } from "@/server/core/payments/cancel";
import { capturePayment } from "@/server/core/payments/capture";
import { createPayment } from "@/server/core/payments/create";
import { checkPayment } from "@/server/core/payments/engine/drive";
import type { Payment } from "@/server/core/payments/model";
import { paymentRequest } from "@/server/core/payments/requests";
import { createRefund } from "@/server/core/refunds/create";
import { syncCredit, syncRefund } from "@/server/core/refunds/sync";
import { Problem } from "@/server/platform/problems";
import { scopeOf } from "@/server/staff/scope";
import { Random } from "@/simulation/random";
import { centsIn, readCsv } from "@/testing/read-csv";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { stoppedAt } from "@/testing/stopped-clock";
import { EXPORTS } from "../exports/columns";
import { MOVEMENT_KINDS } from "../lists/labels";
import { foldTotals } from "../overview/daily-totals";
import { describeOverview } from "../overview/overview";
import { closeDay } from "./close-day";

const gateway = await testGateway({ worker: false });
const { merchant, sandbox } = gateway;
const { db, pool } = gateway.ctx;
const scope = scopeOf({ merchantId: merchant.id });
const caller = { merchant: await merchantById(gateway.ctx, merchant.id), source: null, waitMs: 60_000 };
const wallet = await merchant.wallet("pm_card_visa", "pm_card_amex", "pm_card_refundFail", "pm_card_pendingRefund");
const [visa, amex, bouncing, slow] = wallet.ids as [string, string, string, string];

/** Each day in Chicago, with the moments at which things happen on it: its first, its last, and those around the change. */
const RUNS: [name: string, seed: number, days: Record<string, string[]>][] = [
  [
    "the clocks go back",
    1,
    {
      "2025-11-01": ["2025-11-01T17:00Z", "2025-11-02T04:59:59.999Z"],
      "2025-11-02": ["2025-11-02T05:00Z", "2025-11-02T06:30Z", "2025-11-02T07:30Z", "2025-11-03T05:59:59.999Z"],
      "2025-11-03": ["2025-11-03T06:00Z", "2025-11-03T18:00Z"],
    },
  ],
  [
    "the clocks go forward",
    2,
    {
      "2026-03-07": ["2026-03-07T18:00Z", "2026-03-08T05:59:59.999Z"],
      "2026-03-08": ["2026-03-08T06:00Z", "2026-03-08T07:59Z", "2026-03-08T08:00Z", "2026-03-09T04:59:59.999Z"],
      "2026-03-09": ["2026-03-09T05:00Z", "2026-03-09T17:00Z"],
    },
  ],
];
const STEPS_PER_MOMENT = 6;

let ctx = gateway.ctx;
const holds: Payment[] = [];
const paidIds: string[] = [];

async function pay(random: Random, ids: string[], more: object = {}) {
  const amounts = ids.map(() => random.between(1000, 9000));
  const agent = random.pick([undefined, { userId: "ana", firstName: "Ana" }, { userId: "ben" }]);
  const request = merchant.paymentRequest({ ...wallet, ids }, amounts, { agent, ...more });
  return createPayment(ctx, caller, paymentRequest.parse(request));
}

async function payWith(random: Random, token: string, more: object = {}) {
  const paymentMethod = { vendorPaymentMethodId: token };
  const saved = await merchant.wallet(paymentMethod);
  return pay(random, saved.ids, { customer: saved.customer, ...more });
}

const refund = (request: object) => createRefund(ctx, caller, { merchantTransactionId: randomUUID(), ...request });

/** The processor's timers run, and Tandem hears of all that has changed. */
async function catchUp(random?: Random) {
  await sandbox.control("/clock", { advanceSeconds: 60 });
  for (const { id } of await db.payment.findMany({ where: { status: "ACCEPTED" } })) await checkPayment(ctx, id);
  const mayChange = { processorRefundId: { not: null }, status: { not: "FAILED" } } as const;
  for (const { allocationId, processorRefundId } of await db.refundAllocation.findMany({ where: mayChange }))
    await (allocationId ? syncRefund : syncCredit)(ctx, processorRefundId!);
  for (const { id, status } of (await sandbox.stripe.disputes.list({ limit: 100 })).data) {
    await syncDispute(ctx, id);
    if (status !== "needs_response") continue;
    const text = random?.chance(0.3) ? "winning_evidence" : "losing_evidence";
    await sandbox.stripe.disputes.update(id, { evidence: { uncategorized_text: text } });
  }
}

const STEPS = {
  sale: async (random: Random) =>
    paidIds.push((await pay(random, random.pick([[visa], [bouncing], [slow], [amex, bouncing]]))).id),
  hold: async (random: Random) =>
    holds.push(await pay(random, random.pick([[visa], [visa, amex]]), { authorizeCard: true })),
  async capture(random: Random) {
    const held = holds.shift();
    if (!held) return;
    if (random.chance(0.2)) return cancelPayment(ctx, caller, held.id, { paymentCancellationReason: "DUPLICATE" });
    paidIds.push(held.id);
    const paymentAllocations = held.allocations.map(({ id, amount }) => ({
      id,
      amount: amount - random.between(0, 500),
    }));
    return capturePayment(ctx, caller, held.id, { paymentAllocations });
  },
  async rollback(random: Random) {
    const { id, allocations } = await pay(random, [visa, amex], { authorizeCard: true });
    await sandbox.stripe.paymentIntents.cancel(allocations[1]!.processorPaymentId!);
    return capturePayment(ctx, caller, id, {});
  },
  refund: async (random: Random) =>
    paidIds.length > 0 && refund({ paymentId: random.pick(paidIds), amount: random.between(100, 2000) }),
  credit: (random: Random) =>
    refund({
      customer: wallet.customer,
      paymentMethodId: random.pick([visa, bouncing]),
      amount: random.between(100, 400),
    }),
  debit: (random: Random) =>
    payWith(random, `pm_usBankAccount_${random.pick(["success", "dispute", "insufficientFunds"])}`, {
      consent: WEB_CONSENT,
    }),
  dispute: (random: Random) => payWith(random, "pm_card_createDispute"),
  catchUp,
};
const WEIGHTS = { sale: 3, hold: 3, capture: 3, rollback: 1, refund: 4, credit: 1, debit: 3, dispute: 2, catchUp: 3 };

/** All that has been taken and given back so far, from the records and not from the movements. */
async function balances(): Promise<{ taken: number; refunded: number }> {
  const { rows } = await pool.query(`
    SELECT (SELECT coalesce(sum("capturedAmount"), 0) FROM allocations)::int AS taken, (
      (SELECT coalesce(sum("refundedAmount"), 0) FROM allocations)
      + (SELECT coalesce(sum(amount), 0) FROM refund_allocations WHERE "allocationId" IS NULL AND status = 'COMPLETED')
      + (SELECT coalesce(sum(amount), 0) FROM disputes WHERE status = 'LOST')
    )::int AS refunded`);
  return rows[0];
}

/** What the three reports say of some days, having checked that they agree. */
async function reportsOf(from: string, to = from) {
  const { total, agents, methods, channels, kinds } = await closeDay(ctx, scope, { from, to });
  const overview = await describeOverview(ctx, scope, { from, to });
  let text = "";
  for await (const chunk of (await EXPORTS.movements.open(ctx, scope, new URLSearchParams({ from, to }))).chunks)
    text += chunk;
  const rows = readCsv(text);
  const sumsIn = (own: typeof rows) => ({
    taken: centsIn(own, "Taken"),
    refunded: centsIn(own, "Refunded"),
    net: centsIn(own, "Net"),
    count: own.length,
  });
  expect(sumsIn(rows)).toEqual(total);
  expect([overview.total.volume, overview.total.refunded]).toEqual([total.taken, total.refunded]);
  const breakdowns = { "Agent name": agents, Method: methods, Channel: channels, Kind: kinds };
  for (const [column, lines] of Object.entries(breakdowns)) {
    for (const line of lines)
      expect(line).toMatchObject(sumsIn(rows.filter((row) => (row[column] || "No agent") === line.name)));
    expect(lines.reduce((sum, { count }) => sum + count, 0)).toBe(total.count);
  }
  return {
    total,
    agents,
    methods,
    channels,
    kinds,
    text,
    payments: overview.total.completed,
    shares: overview.channels,
  };
}

describe.each(RUNS)("when %s", (_name, seed, days) => {
  test("the close, the overview and the export agree to the cent, and a day that is over never changes", async () => {
    await sandbox.control("/events", { delivery: "drop" });
    const random = new Random(seed, "days");
    const closed = new Map<string, unknown>();
    for (const [day, moments] of Object.entries(days)) {
      const before = await balances();
      for (const moment of moments) {
        ctx = stoppedAt(gateway.ctx, new Date(moment));
        for (let step = 0; step < STEPS_PER_MOMENT; step++) {
          // A refund of more than is left, or a capture that is rolled back, is refused, and that is part of the series.
          await STEPS[random.weighted(WEIGHTS)](random).catch(
            (error) => error instanceof Problem || Promise.reject(error),
          );
        }
        if (random.chance(0.5)) await foldTotals(ctx);
        for (const [earlier, reports] of closed) expect(await reportsOf(earlier)).toEqual(reports);
      }
      const [reports, after] = [await reportsOf(day), await balances()];
      expect(reports.total).toMatchObject({
        taken: after.taken - before.taken,
        refunded: after.refunded - before.refunded,
      });
      closed.set(day, reports);
    }
    const [first, , last] = Object.keys(days);
    await reportsOf(first!, last);
  });
});

test("the series had each kind of movement, and their net is what the processor has", async () => {
  ctx = stoppedAt(gateway.ctx, new Date("2026-04-01T12:00Z"));
  for (let round = 0; round < 3; round++) await catchUp();
  const kinds = await db.movement.groupBy({ by: ["kind"], where: { createdAt: { lt: ctx.clock.now() } } });
  // The sandbox never reverses a lost dispute.
  expect(Object.keys(MOVEMENT_KINDS).filter((each) => !kinds.some(({ kind }) => kind === each))).toEqual([
    "DISPUTE_REVERSED",
  ]);

  const { stripe } = sandbox;
  let net = 0;
  for await (const intent of stripe.paymentIntents.list({ limit: 100 })) net += intent.amount_received;
  for await (const { charge, status, amount } of stripe.refunds.list({ limit: 100 }))
    if (charge && status === "succeeded") net -= amount;
  for await (const { status, amount } of stripe.disputes.list({ limit: 100 })) if (status === "lost") net -= amount;
  const { _sum } = await db.movement.aggregate({ _sum: { amount: true }, where: { paymentId: { not: null } } });
  expect(_sum.amount).toBe(net);
});

test.each(["2025-11-02T05:00Z", "2026-03-09T05:00Z", "2027-01-01T00:00Z"])(
  "an upgrade at %s records what moved before it as the triggers would have, and only once",
  async (upgradedAt) => {
    const client = await pool.connect();
    const all = async () =>
      (await client.query(`SELECT (to_jsonb(m) - 'id')::text AS row FROM movements m ORDER BY 1`)).rows.map(
        ({ row }) => row,
      );
    try {
      const recorded = await all();
      await client.query("BEGIN; ALTER TABLE movements DISABLE TRIGGER movements_keep");
      expect(
        (await client.query(`DELETE FROM movements WHERE "createdAt" < $1`, [upgradedAt])).rowCount,
      ).toBeGreaterThan(0);
      await client.query("SELECT record_past_movements(); SELECT record_past_movements()");
      expect(await all()).toEqual(recorded);
    } finally {
      await client.query("ROLLBACK");
      client.release();
    }
  },
);

test("the database refuses to change or delete a movement", async () => {
  for (const change of ["UPDATE movements SET amount = 1", "DELETE FROM movements", "TRUNCATE movements"])
    await expect(pool.query(change)).rejects.toThrow("A movement of money cannot be changed");
});
