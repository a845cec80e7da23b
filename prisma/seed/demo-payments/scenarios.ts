import { syncDispute } from "@/server/core/disputes/sync";
import { syncWarning } from "@/server/core/disputes/warnings";
import { cancelPayment } from "@/server/core/payments/cancel";
import { capturePayment } from "@/server/core/payments/capture";
import { checkPayment } from "@/server/core/payments/engine/drive";
import type { Payment } from "@/server/core/payments/model";
import { createRefund } from "@/server/core/refunds/create";
import type { RefundRequest } from "@/server/core/refunds/requests";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Scenario } from "./plan";
import { GINA, pay, postToSandbox, type SeedContext, typedCard } from "./pay";

const POLL_MS = 250;
const MAX_POLLS = 300;
const HOLD = { authorizeCard: true };

const DECLINES = [
  "visa_chargeDeclinedInsufficientFunds",
  "visa_chargeDeclined",
  "visa_chargeDeclinedInsufficientFunds",
  "chargeDeclinedExpiredCard",
  "chargeDeclinedIncorrectCvc",
  "visa_chargeDeclined",
  "visa_chargeDeclinedInsufficientFunds",
  "visa_chargeDeclinedLostCard",
];

const token = (name: string): InlineMethod => ({ vendorPaymentMethodId: `pm_${name}` });
const badCard = ({ planned }: SeedContext): InlineMethod =>
  token(`card_${DECLINES[planned.ordinal % DECLINES.length]}`);

/** The sandbox settles debits and opens disputes on its own clock, within seconds. */
async function pollUntil<T>({ ctx, planned }: SeedContext, look: () => Promise<T | false | undefined>): Promise<T> {
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    const found = await look();
    if (found) return found;
    await ctx.clock.sleep(POLL_MS);
  }
  throw new Error(`The sandbox did not finish the demo payment ${planned.merchantTransactionId}`);
}

async function refund(seed: SeedContext, request: RefundRequest): Promise<void> {
  const { ctx, caller, planned } = seed;
  seed.wait((3 + planned.ordinal * 17) * HOUR_MS);
  const reason = planned.ordinal === 1 ? "DUPLICATE" : "REQUESTED_BY_CUSTOMER";
  const manager = await ctx.db.staffMember.findFirst({ where: { merchantId: caller.merchant.id, role: "MANAGER" } });
  const refundedBy = manager && planned.ordinal % 2 === 0 ? { staffId: manager.id, reason } : undefined;
  await createRefund(
    ctx,
    { ...caller, refundedBy },
    { merchantTransactionId: `${planned.merchantTransactionId}-R`, reason, ...request },
  );
}

async function capture(seed: SeedContext, { id }: Payment): Promise<void> {
  seed.wait(5 * HOUR_MS);
  await capturePayment(seed.ctx, seed.caller, id, {});
}

async function debit(seed: SeedContext, account: string): Promise<void> {
  const { id, allocations } = await pay(seed, [token(`usBankAccount_${account}`)]);
  const chargeId = allocations[0]?.processorPaymentId ?? "";
  await pollUntil(seed, async () => (await seed.ctx.processor.readCharge(chargeId)).status !== "PROCESSING");
  seed.wait(3 * DAY_MS);
  await checkPayment(seed.ctx, id);
}

async function dispute(seed: SeedContext, card: string, evidence?: string): Promise<void> {
  const { ctx } = seed;
  const chargeId = (await pay(seed, [token(`card_${card}`)])).allocations[0]?.processorPaymentId;
  const id = await pollUntil(seed, async () => {
    for await (const each of ctx.processor.listDisputes({})) if (each.chargeId === chargeId) return each.id;
    return undefined;
  });
  seed.wait(2 * DAY_MS);
  await syncDispute(ctx, id);
  if (!evidence) return;
  await postToSandbox(ctx, `/v1/disputes/${id}`, new URLSearchParams({ "evidence[uncategorized_text]": evidence }));
  await pollUntil(seed, async () => (await ctx.processor.readDispute(id)).status !== "INITIATED");
  seed.wait(2 * DAY_MS);
  await syncDispute(ctx, id);
}

async function fraudWarning(seed: SeedContext): Promise<void> {
  const chargeId = (await pay(seed, [token("card_createIssuerFraudRecord")])).allocations[0]?.processorPaymentId;
  const id = await pollUntil(seed, async () => {
    for await (const each of seed.ctx.processor.listEarlyWarnings(chargeId ?? "")) return each.id;
    return undefined;
  });
  await syncWarning(seed.ctx, "EARLY_WARNING", id);
}

/** An agent types a zero too many, voids the payment, and takes its reference again. */
async function voidAndRetake(seed: SeedContext): Promise<void> {
  const { ctx, caller, planned } = seed;
  const { id, merchantTransactionId: reference } = await pay(
    { ...seed, planned: { ...planned, amount: planned.amount * 10 } },
    [0],
  );
  seed.wait(MINUTE_MS);
  const agent = await ctx.db.staffMember.findFirst({
    where: { merchantId: caller.merchant.id, agentUserId: GINA.userId },
  });
  const refundedBy = { staffId: agent?.id ?? null, reason: "WRONG_AMOUNT", note: "Typed a zero too many" };
  const request = { paymentId: id, merchantTransactionId: `void-${id}`, reason: "REQUESTED_BY_CUSTOMER" } as const;
  await createRefund(ctx, { ...caller, refundedBy }, request);
  seed.wait(MINUTE_MS);
  await pay(seed, [0], { merchantTransactionId: `${reference}~2`, reference });
}

/** These wait for the sandbox's clock, so they run beside a payer's other payments and not in turn with them. */
export const SLOW_SCENARIOS: Scenario[] = [
  "debit",
  "returnedDebit",
  "disputed",
  "disputeWon",
  "disputeLost",
  "fraudWarning",
];

export const SCENARIOS: Record<Scenario, (seed: SeedContext) => Promise<unknown>> = {
  sale: (seed) => pay(seed, [0]),
  split: (seed) => pay(seed, [1, 0]),
  wallet: async (seed) =>
    pay(seed, [
      await typedCard(seed, seed.payer.cards[0], { "card[wallet][type]": seed.planned.channel.toLowerCase() }),
    ]),
  declined: (seed) => pay(seed, [badCard(seed)]),
  async retried(seed) {
    const failed = await pay(seed, [badCard(seed)]);
    seed.wait(2 * MINUTE_MS);
    await pay(seed, [0], {}, failed);
  },
  rolledBack: async (seed) => pay(seed, [await typedCard(seed, seed.payer.cards[1]), badCard(seed)]),
  held: (seed) => pay(seed, seed.planned.ordinal === 0 ? [1, 0] : [0], HOLD),
  captured: async (seed) => capture(seed, await pay(seed, [0], HOLD)),
  async cancelled(seed) {
    const { id } = await pay(seed, [0], HOLD);
    seed.wait(DAY_MS);
    await cancelPayment(seed.ctx, seed.caller, id, { paymentCancellationReason: "REQUESTED_BY_CUSTOMER" });
  },
  async partial(seed) {
    const { partialAuthorization } = seed.ctx.processor.capabilities;
    const card = partialAuthorization ? token("card_debit_partialAuthorization") : 0;
    await capture(seed, await pay(seed, [card], { ...HOLD, partialAuthorization }));
  },
  refunded: async (seed) => refund(seed, { paymentId: (await pay(seed, [0])).id }),
  async partlyRefunded(seed) {
    const { id, amount } = await pay(seed, [1, 0]);
    await refund(seed, { paymentId: id, amount: Math.round(amount / 400) * 100 });
  },
  async credited(seed) {
    await pay(seed, [0]);
    if (!seed.ctx.processor.capabilities.credits) return;
    await refund(seed, { customer: seed.payer.customer, paymentMethodId: seed.wallet[0] ?? "", amount: 1500 });
  },
  voided: voidAndRetake,
  debit: (seed) => debit(seed, "success"),
  returnedDebit: (seed) => debit(seed, "insufficientFunds"),
  debitUnderWay: (seed) => pay(seed, [token("usBankAccount_processing")]),
  disputed: (seed) => dispute(seed, "createDisputeProductNotReceived"),
  disputeWon: (seed) => dispute(seed, "createDispute", "winning_evidence"),
  fraudWarning,
  disputeLost: (seed) => dispute(seed, "createDispute", "losing_evidence"),
};
