import { syncDispute } from "@/server/core/disputes/sync";
import { cancelPayment } from "@/server/core/payments/cancel";
import { capturePayment } from "@/server/core/payments/capture";
import { checkPayment } from "@/server/core/payments/engine/drive";
import type { Payment } from "@/server/core/payments/model";
import { createRefund } from "@/server/core/refunds/create";
import type { RefundRequest } from "@/server/core/refunds/requests";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Plot } from "./demo-payments-plan";
import { pay, postToSandbox, type Scene, typedCard } from "./demo-payments-stage";

const POLL_MS = 250;
const MOST_POLLS = 300;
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
const badCard = ({ story }: Scene): InlineMethod => token(`card_${DECLINES[story.turn % DECLINES.length]}`);

/** The sandbox settles debits and opens disputes on its own clock, within seconds. */
async function until<T>({ ctx, story }: Scene, look: () => Promise<T | false | undefined>): Promise<T> {
  for (let poll = 0; poll < MOST_POLLS; poll++) {
    const found = await look();
    if (found) return found;
    await ctx.clock.sleep(POLL_MS);
  }
  throw new Error(`The sandbox did not finish the demo payment ${story.merchantTransactionId}`);
}

async function refund(scene: Scene, request: RefundRequest): Promise<void> {
  const { ctx, caller, story } = scene;
  scene.wait((3 + story.turn * 17) * HOUR_MS);
  const reason = story.turn === 1 ? "DUPLICATE" : "REQUESTED_BY_CUSTOMER";
  await createRefund(ctx, caller, { merchantTransactionId: `${story.merchantTransactionId}-R`, reason, ...request });
}

async function capture(scene: Scene, { id }: Payment): Promise<void> {
  scene.wait(5 * HOUR_MS);
  await capturePayment(scene.ctx, scene.caller, id, {});
}

async function debit(scene: Scene, account: string): Promise<void> {
  const { id, allocations } = await pay(scene, [token(`usBankAccount_${account}`)]);
  const chargeId = allocations[0]?.processorPaymentId ?? "";
  await until(scene, async () => (await scene.ctx.processor.readCharge(chargeId)).status !== "PROCESSING");
  scene.wait(3 * DAY_MS);
  await checkPayment(scene.ctx, id);
}

async function dispute(scene: Scene, card: string, evidence?: string): Promise<void> {
  const { ctx } = scene;
  const chargeId = (await pay(scene, [token(`card_${card}`)])).allocations[0]?.processorPaymentId;
  const id = await until(scene, async () => {
    for await (const each of ctx.processor.listDisputes({})) if (each.chargeId === chargeId) return each.id;
    return undefined;
  });
  scene.wait(2 * DAY_MS);
  await syncDispute(ctx, id);
  if (!evidence) return;
  await postToSandbox(ctx, `/v1/disputes/${id}`, new URLSearchParams({ "evidence[uncategorized_text]": evidence }));
  await until(scene, async () => (await ctx.processor.readDispute(id)).status !== "INITIATED");
  scene.wait(2 * DAY_MS);
  await syncDispute(ctx, id);
}

/** These wait for the sandbox, so they start first and hold up no other. */
export const SLOW_PLOTS: Plot[] = ["debit", "returnedDebit", "disputed", "disputeWon", "disputeLost"];

export const PLOTS: Record<Plot, (scene: Scene) => Promise<unknown>> = {
  sale: (scene) => pay(scene, [0]),
  split: (scene) => pay(scene, [1, 0]),
  wallet: async (scene) =>
    pay(scene, [
      await typedCard(scene, scene.payer.cards[0], { "card[wallet][type]": scene.story.channel.toLowerCase() }),
    ]),
  declined: (scene) => pay(scene, [badCard(scene)]),
  async retried(scene) {
    const failed = await pay(scene, [badCard(scene)]);
    scene.wait(2 * MINUTE_MS);
    await pay(scene, [0], {}, failed);
  },
  rolledBack: async (scene) => pay(scene, [await typedCard(scene, scene.payer.cards[1]), badCard(scene)]),
  held: (scene) => pay(scene, scene.story.turn === 0 ? [1, 0] : [0], HOLD),
  captured: async (scene) => capture(scene, await pay(scene, [0], HOLD)),
  async cancelled(scene) {
    const { id } = await pay(scene, [0], HOLD);
    scene.wait(DAY_MS);
    await cancelPayment(scene.ctx, scene.caller, id, { paymentCancellationReason: "REQUESTED_BY_CUSTOMER" });
  },
  partial: async (scene) =>
    capture(
      scene,
      await pay(scene, [token("card_debit_partialAuthorization")], { ...HOLD, partialAuthorization: true }),
    ),
  refunded: async (scene) => refund(scene, { paymentId: (await pay(scene, [0])).id }),
  async partlyRefunded(scene) {
    const { id, amount } = await pay(scene, [1, 0]);
    await refund(scene, { paymentId: id, amount: Math.round(amount / 400) * 100 });
  },
  async credited(scene) {
    await pay(scene, [0]);
    await refund(scene, { customer: scene.payer.customer, paymentMethodId: scene.wallet[0] ?? "", amount: 1500 });
  },
  debit: (scene) => debit(scene, "success"),
  returnedDebit: (scene) => debit(scene, "insufficientFunds"),
  debitUnderWay: (scene) => pay(scene, [token("usBankAccount_processing")]),
  disputed: (scene) => dispute(scene, "createDisputeProductNotReceived"),
  disputeWon: (scene) => dispute(scene, "createDispute", "winning_evidence"),
  disputeLost: (scene) => dispute(scene, "createDispute", "losing_evidence"),
};
