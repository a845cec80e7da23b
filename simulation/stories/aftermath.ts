import { byHand, insist, post, postImpatiently, type Scene, type SeenPayment } from "./scene";

/** What merchants, and people in the processor's dashboard, do to a payment once it exists. */

type Action = (scene: Scene, payment: SeenPayment) => Promise<unknown>;
type Allocation = NonNullable<SeenPayment["paymentAllocations"]>[number];

const MOST_FOLLOW_UPS = 4;

const anyAllocation = ({ dice }: Scene, payment: SeenPayment): Allocation =>
  dice.pick(payment.paymentAllocations ?? []);

const cancel: Action = (scene, { id }) =>
  postImpatiently(scene, `/v2/payments/${id}/cancel`, { paymentCancellationReason: "REQUESTED_BY_CUSTOMER" });

const ON_HOLD = {
  cancel,
  capture: (scene, { id }) => postImpatiently(scene, `/v2/payments/${id}/capture`, {}),
  capturePart(scene, payment) {
    const { id, authorizedAmount } = anyAllocation(scene, payment);
    const paymentAllocations = [{ id, amount: scene.dice.between(1, authorizedAmount) }];
    return postImpatiently(scene, `/v2/payments/${payment.id}/capture`, { paymentAllocations });
  },
  captureByHand(scene, payment) {
    const { vendorPaymentId, authorizedAmount } = anyAllocation(scene, payment);
    const params = { amount_to_capture: scene.dice.between(1, authorizedAmount), metadata: { capturedByHand: "yes" } };
    return byHand(scene.gateway.sandbox.stripe.paymentIntents.capture(vendorPaymentId, params));
  },
  cancelByHand: (scene, payment) =>
    byHand(scene.gateway.sandbox.stripe.paymentIntents.cancel(anyAllocation(scene, payment).vendorPaymentId)),
  /** One card's hold goes just as both are captured, so the other card has to be refunded. */
  async loseHoldAndCapture(scene, payment): Promise<void> {
    await ON_HOLD.cancelByHand(scene, payment);
    await ON_HOLD.capture(scene, payment);
  },
} satisfies Record<string, Action>;

function refund(scene: Scene, { id }: SeenPayment, what: object): Promise<unknown> {
  // Few names, so that some are used again, by a refund that has failed or by one that has not.
  const merchantTransactionId = `${scene.merchantTransactionId}-refund-${scene.dice.between(1, 4)}`;
  return postImpatiently(scene, "/v2/refunds", { paymentId: id, merchantTransactionId, ...what });
}

const ON_PAID = {
  refundAll: (scene, payment) => refund(scene, payment, {}),
  refundPart: (scene, payment) => refund(scene, payment, { amount: scene.dice.between(1, payment.amount) }),
  refundOneCard(scene, payment) {
    const { id, capturedAmount } = anyAllocation(scene, payment);
    const amount = scene.dice.between(1, Math.max(1, capturedAmount));
    return refund(scene, payment, { refundAllocations: [{ paymentAllocationId: id, amount }] });
  },
  refundByHand(scene, payment) {
    const { vendorPaymentId, capturedAmount } = anyAllocation(scene, payment);
    const amount = scene.dice.between(1, Math.max(1, capturedAmount));
    return byHand(scene.gateway.sandbox.stripe.refunds.create({ payment_intent: vendorPaymentId, amount }));
  },
  credit: (scene) =>
    post(scene, "/v2/refunds", {
      merchantTransactionId: `${scene.merchantTransactionId}-credit`,
      customer: scene.customer,
      paymentMethodId: scene.cards[scene.dice.pick(["visa", "pendingRefund", "refundFail"] as const)],
      amount: scene.dice.between(1, 5000),
    }),
} satisfies Record<string, Action>;

function chooseAction({ dice }: Scene, { status }: SeenPayment): Action | false {
  if (status === "AUTHORIZED") {
    const weights = { capture: 8, capturePart: 4, cancel: 4, captureByHand: 1, cancelByHand: 1, loseHoldAndCapture: 3 };
    return dice.chance(0.75) && ON_HOLD[dice.weighted(weights)];
  }
  if (status === "COMPLETED") {
    const weights = { refundAll: 3, refundPart: 4, refundOneCard: 2, refundByHand: 1, credit: 2 };
    return dice.chance(0.3) && ON_PAID[dice.weighted(weights)];
  }
  return status === "ACCEPTED" && dice.chance(0.3) && cancel;
}

/** Does one thing to the payment, or two at once, and may come back to it. `tryAgain` pays a failed one anew. */
export async function followUp(
  scene: Scene,
  payment: SeenPayment | undefined,
  tryAgain?: () => Promise<SeenPayment | undefined>,
  left = MOST_FOLLOW_UPS,
): Promise<void> {
  const { dice, merchant } = scene;
  if (!payment?.attempt || left === 0) return;
  if (payment.status === "FAILED") {
    if (tryAgain && dice.chance(0.6)) await followUp(scene, await tryAgain(), tryAgain, left - 1);
    return;
  }
  const actions = [chooseAction(scene, payment), dice.chance(0.3) && chooseAction(scene, payment)].filter(
    (action) => action !== false,
  );
  await Promise.all(actions.map((action) => action(scene, payment)));
  if (actions.length === 0 && ["COMPLETED", "CANCELLED"].includes(payment.status)) return;

  const comeBack = async (): Promise<void> => {
    const { data } = await insist(scene, () => merchant.get(`/v2/payments/${payment.id}`));
    await followUp(scene, data, tryAgain, left - 1);
  };
  if (actions.length > 0 && dice.chance(0.6)) await comeBack();
  else scene.later(comeBack);
}
