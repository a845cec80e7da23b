import { customerById, findOrCreateCustomer, processorCustomerOf } from "@/server/core/customers/customers";
import type { Merchant } from "@/server/core/merchants/merchants";
import { DAY_MS, addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { queueDailyRun } from "@/server/backoffice/reconciliation/runs";
import { addDays, dayOf, startOfDay } from "@/server/platform/calendar";
import { createDispatcher } from "@/server/webhooks/dispatcher";
import { seedDemoBills } from "./bills";
import { seedPayouts } from "./payouts";
import { type DemoPayer, planMonth, type PlannedPayment } from "./plan";
import { SCENARIOS, SLOW_SCENARIOS } from "./scenarios";
import { backDated, demoCaller, postToSandbox, type SeedContext } from "./pay";

const MAX_DELIVERY_ROUNDS = 200;

/** When a payment starts. One planned for a time of today that has not yet passed is moved to yesterday. */
function startOf(ctx: Context, { daysAgo, minuteOfDay }: PlannedPayment): Date {
  const { timeZone } = ctx.settings;
  const now = ctx.clock.now();
  const start = addMs(
    startOfDay(timeZone, addDays(dayOf(timeZone, now), -daysAgo)),
    minuteOfDay * MINUTE_MS + (minuteOfDay % 57) * 1000,
  );
  return start < addMs(now, -5 * MINUTE_MS) ? start : addMs(start, -DAY_MS);
}

async function seedPayer(ctx: Context, merchant: Merchant, payer: DemoPayer): Promise<void> {
  const [first] = payer.payments;
  if (!first) return;
  const customer = await findOrCreateCustomer(backDated(ctx, startOf(ctx, first)).ctx, merchant, payer.customer);
  if (!customer.guest) await processorCustomerOf(ctx, customer);
  const shared = { caller: demoCaller(merchant), payer, customer: await customerById(ctx, customer.id), wallet: [] };
  const makePayment = (planned: PlannedPayment): Promise<unknown> => {
    const seed: SeedContext = { ...shared, ...backDated(ctx, startOf(ctx, planned)), planned };
    return SCENARIOS[planned.scenario](seed);
  };
  const isSlow = ({ scenario }: PlannedPayment): boolean => SLOW_SCENARIOS.includes(scenario);
  async function makeInOrder(): Promise<void> {
    for (const planned of payer.payments) if (!isSlow(planned)) await makePayment(planned);
  }
  await Promise.all([...payer.payments.filter(isSlow).map(makePayment), makeInOrder()]);
}

/** Empties the queues of webhooks and processor events, so that a newcomer's first payment does not wait behind them. */
async function clearQueues(ctx: Context): Promise<void> {
  for (const delivery of ["drop", "normal"]) await postToSandbox(ctx, "/_sandbox/events", JSON.stringify({ delivery }));
  const dispatcher = createDispatcher(ctx);
  const untried = { where: { status: "PENDING", failures: 0, endpoint: { active: true } } } as const;
  for (let round = 0; round < MAX_DELIVERY_ROUNDS && (await ctx.db.webhookDelivery.findFirst(untried)); round++) {
    await dispatcher.tick();
    await dispatcher.drain();
  }
}

/** A month of payments and some bills, made through the real services on a back-dated clock, so that the processor has each of them too. */
export async function seedDemoPayments(ctx: Context, merchant: Merchant): Promise<void> {
  // Seeding ends by queueing a reconciliation run, and runs are never deleted, so any run means that it has finished.
  if (await ctx.db.reconciliationRun.findFirst({ select: { id: true } })) return;
  const payers = planMonth();
  const plannedIds = payers.flatMap(({ payments }) => payments.map((planned) => planned.merchantTransactionId));
  const made = await ctx.db.payment.findMany({
    where: { merchantId: merchant.id, merchantTransactionId: { in: plannedIds } },
    select: { merchantTransactionId: true },
  });
  const done = new Set(made.map((payment) => payment.merchantTransactionId));
  for (const payer of payers)
    payer.payments = payer.payments.filter((planned) => !done.has(planned.merchantTransactionId));
  await Promise.all([...payers.map((payer) => seedPayer(ctx, merchant, payer)), seedDemoBills(ctx, merchant)]);
  await Promise.all([clearQueues(ctx), seedPayouts(ctx)]);
  await queueDailyRun(ctx);
}
