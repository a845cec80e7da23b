import { customerById, findOrCreateCustomer, processorCustomerOf } from "@/server/core/customers/customers";
import type { Merchant } from "@/server/core/merchants/merchants";
import { DAY_MS, addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { queueDailyRun } from "@/server/backoffice/reconciliation/runs";
import { addDays, dayOf, startOfDay } from "@/server/platform/calendar";
import { createDispatcher } from "@/server/webhooks/dispatcher";
import { type Payer, planMonth, type Story } from "./demo-payments-plan";
import { PLOTS, SLOW_PLOTS } from "./demo-payments-plots";
import { backDated, demoCaller, postToSandbox, type Scene } from "./demo-payments-stage";

const MOST_DELIVERY_ROUNDS = 200;

/** In opening hours. Before the shop has been open long enough today, today's stories go to yesterday. */
function startOf(ctx: Context, { daysAgo, minuteOfDay }: Story): Date {
  const { timeZone } = ctx.settings;
  const now = ctx.clock.now();
  const start = addMs(
    startOfDay(timeZone, addDays(dayOf(timeZone, now), -daysAgo)),
    minuteOfDay * MINUTE_MS + (minuteOfDay % 57) * 1000,
  );
  return start < addMs(now, -5 * MINUTE_MS) ? start : addMs(start, -DAY_MS);
}

async function playPayer(ctx: Context, merchant: Merchant, payer: Payer): Promise<void> {
  const [first] = payer.stories;
  if (!first) return;
  const met = await findOrCreateCustomer(backDated(ctx, startOf(ctx, first)).ctx, merchant, payer.customer);
  if (!met.guest) await processorCustomerOf(ctx, met);
  const cast = { caller: demoCaller(merchant), payer, customer: await customerById(ctx, met.id), wallet: [] };
  const play = (story: Story): Promise<unknown> => {
    const scene: Scene = { ...cast, ...backDated(ctx, startOf(ctx, story)), story };
    return PLOTS[story.plot](scene);
  };
  const isSlow = ({ plot }: Story): boolean => SLOW_PLOTS.includes(plot);
  async function playInOrder(): Promise<void> {
    for (const story of payer.stories) if (!isSlow(story)) await play(story);
  }
  await Promise.all([...payer.stories.filter(isSlow).map(play), playInOrder()]);
}

/** Neither the month's webhooks nor the processor's events about it may stand in line before a newcomer's first payment. */
async function clearQueues(ctx: Context): Promise<void> {
  for (const delivery of ["drop", "normal"]) await postToSandbox(ctx, "/_sandbox/events", JSON.stringify({ delivery }));
  const dispatcher = createDispatcher(ctx);
  const untried = { where: { status: "PENDING", failures: 0, endpoint: { active: true } } } as const;
  for (let round = 0; round < MOST_DELIVERY_ROUNDS && (await ctx.db.webhookDelivery.findFirst(untried)); round++) {
    await dispatcher.tick();
    await dispatcher.drain();
  }
}

/** A month of payments, made through the real services on a back-dated clock, so that the processor has each of them too. */
export async function seedDemoPayments(ctx: Context, merchant: Merchant): Promise<void> {
  // The last step leaves a run behind, and runs are never deleted.
  if (await ctx.db.reconciliationRun.findFirst({ select: { id: true } })) return;
  const payers = planMonth();
  const planned = payers.flatMap(({ stories }) => stories.map((story) => story.merchantTransactionId));
  const made = await ctx.db.payment.findMany({
    where: { merchantId: merchant.id, merchantTransactionId: { in: planned } },
    select: { merchantTransactionId: true },
  });
  const done = new Set(made.map((payment) => payment.merchantTransactionId));
  for (const payer of payers) payer.stories = payer.stories.filter((story) => !done.has(story.merchantTransactionId));
  await Promise.all(payers.map((payer) => playPayer(ctx, merchant, payer)));
  await clearQueues(ctx);
  await queueDailyRun(ctx);
}
