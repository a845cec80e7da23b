import type Stripe from "stripe";
import type { Gateway } from "@/testing/start-gateway";
import type { Random } from "../random";
import { inProcessorDashboard } from "./story-context";

/** What banks, the processor and people in its dashboard do to each balance, once in a round. */

async function returnPaidPayout({ sandbox }: Gateway, random: Random, account?: string): Promise<void> {
  const listing = sandbox.stripe.payouts.list({ status: "paid", limit: 5 }, { stripeAccount: account });
  const { data = [] } = ((await inProcessorDashboard(listing)) ?? {}) as Partial<Stripe.ApiList<Stripe.Payout>>;
  if (data.length > 0) await sandbox.control("/payouts/fail", { payout: random.pick(data).id });
}

/** Money of a kind that the gateway does not know, part of which someone then pays out by hand. */
async function addAndPayOutByHand({ sandbox }: Gateway, random: Random, account?: string): Promise<void> {
  const amount = random.between(1000, 5000);
  await sandbox.control("/balance-transactions", { type: "newly_invented", amount, account });
  const params = { amount: random.between(1, amount), currency: "usd" };
  await inProcessorDashboard(sandbox.stripe.payouts.create(params, { stripeAccount: account }));
}

export async function disturbBalances(gateway: Gateway, random: Random): Promise<void> {
  const merchants = await gateway.ctx.db.merchant.findMany({
    distinct: "connectedAccountId",
    orderBy: { name: "asc" },
  });
  for (const { connectedAccountId } of merchants) {
    const account = connectedAccountId ?? undefined;
    if (random.chance(0.8)) await returnPaidPayout(gateway, random, account);
    if (random.chance(0.4)) await addAndPayOutByHand(gateway, random, account);
  }
}

/** In each balance, the bank returns the latest payout that a merchant has been told was paid. */
export async function returnAnnouncedPayouts({ ctx, sandbox }: Gateway): Promise<void> {
  const announced = await ctx.db.payout.findMany({
    where: { status: "PAID", parts: { some: { announcedStatus: "PAID" } } },
    orderBy: { createdAt: "desc" },
    distinct: "balanceId",
  });
  for (const { processorId } of announced) await sandbox.control("/payouts/fail", { payout: processorId });
}
