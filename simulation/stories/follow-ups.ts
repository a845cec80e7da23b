import {
  inProcessorDashboard,
  sendWithRetries,
  post,
  postMaybeTwice,
  type StoryContext,
  type PaymentReply,
} from "./story-context";

/** What merchants, and people in the processor's dashboard, do to a payment once it exists. */

type Action = (story: StoryContext, payment: PaymentReply) => Promise<unknown>;
type Allocation = NonNullable<PaymentReply["paymentAllocations"]>[number];

const MAX_FOLLOW_UPS = 4;

const anyAllocation = ({ random }: StoryContext, payment: PaymentReply): Allocation =>
  random.pick(payment.paymentAllocations ?? []);

const cancel: Action = (story, { id }) =>
  postMaybeTwice(story, `/v2/payments/${id}/cancel`, { paymentCancellationReason: "REQUESTED_BY_CUSTOMER" });

const ON_HOLD = {
  cancel,
  capture: (story, { id }) => postMaybeTwice(story, `/v2/payments/${id}/capture`, {}),
  capturePart(story, payment) {
    const { id, authorizedAmount } = anyAllocation(story, payment);
    const paymentAllocations = [{ id, amount: story.random.between(1, authorizedAmount) }];
    return postMaybeTwice(story, `/v2/payments/${payment.id}/capture`, { paymentAllocations });
  },
  captureByHand(story, payment) {
    const { vendorPaymentId, authorizedAmount } = anyAllocation(story, payment);
    const params = {
      amount_to_capture: story.random.between(1, authorizedAmount),
      metadata: { capturedByHand: "yes" },
    };
    return inProcessorDashboard(story.gateway.sandbox.stripe.paymentIntents.capture(vendorPaymentId, params));
  },
  cancelByHand: (story, payment) =>
    inProcessorDashboard(
      story.gateway.sandbox.stripe.paymentIntents.cancel(anyAllocation(story, payment).vendorPaymentId),
    ),
  /** One card's hold goes just as both are captured, so the other card has to be refunded. */
  async loseHoldAndCapture(story, payment): Promise<void> {
    await ON_HOLD.cancelByHand(story, payment);
    await ON_HOLD.capture(story, payment);
  },
} satisfies Record<string, Action>;

function refund(story: StoryContext, { id }: PaymentReply, what: object): Promise<unknown> {
  // Only four ids are used, so that some refunds repeat the id of an earlier one, failed or not.
  const merchantTransactionId = `${story.merchantTransactionId}-refund-${story.random.between(1, 4)}`;
  return postMaybeTwice(story, "/v2/refunds", { paymentId: id, merchantTransactionId, ...what });
}

const ON_PAID = {
  refundAll: (story, payment) => refund(story, payment, {}),
  refundPart: (story, payment) => refund(story, payment, { amount: story.random.between(1, payment.amount) }),
  refundOneCard(story, payment) {
    const { id, capturedAmount } = anyAllocation(story, payment);
    const amount = story.random.between(1, Math.max(1, capturedAmount));
    return refund(story, payment, { refundAllocations: [{ paymentAllocationId: id, amount }] });
  },
  refundByHand(story, payment) {
    const { vendorPaymentId, capturedAmount } = anyAllocation(story, payment);
    const amount = story.random.between(1, Math.max(1, capturedAmount));
    return inProcessorDashboard(
      story.gateway.sandbox.stripe.refunds.create({ payment_intent: vendorPaymentId, amount }),
    );
  },
  credit: (story) =>
    post(story, "/v2/refunds", {
      merchantTransactionId: `${story.merchantTransactionId}-credit`,
      customer: story.customer,
      paymentMethodId: story.cards[story.random.pick(["visa", "pendingRefund", "refundFail"] as const)],
      amount: story.random.between(1, 5000),
    }),
} satisfies Record<string, Action>;

function chooseAction({ random }: StoryContext, { status }: PaymentReply): Action | false {
  if (status === "AUTHORIZED") {
    const weights = { capture: 8, capturePart: 4, cancel: 4, captureByHand: 1, cancelByHand: 1, loseHoldAndCapture: 3 };
    return random.chance(0.75) && ON_HOLD[random.weighted(weights)];
  }
  if (status === "COMPLETED") {
    const weights = { refundAll: 3, refundPart: 4, refundOneCard: 2, refundByHand: 1, credit: 2 };
    return random.chance(0.3) && ON_PAID[random.weighted(weights)];
  }
  return status === "ACCEPTED" && random.chance(0.3) && cancel;
}

/** Does one thing to the payment, or two at once, and may come back to it. `tryAgain` pays a failed one anew. */
export async function followUp(
  story: StoryContext,
  payment: PaymentReply | undefined,
  tryAgain?: () => Promise<PaymentReply | undefined>,
  left = MAX_FOLLOW_UPS,
): Promise<void> {
  const { random, merchant } = story;
  if (!payment?.attempt || left === 0) return;
  if (payment.status === "FAILED") {
    if (tryAgain && random.chance(0.6)) await followUp(story, await tryAgain(), tryAgain, left - 1);
    return;
  }
  const actions = [chooseAction(story, payment), random.chance(0.3) && chooseAction(story, payment)].filter(
    (action) => action !== false,
  );
  await Promise.all(actions.map((action) => action(story, payment)));
  if (actions.length === 0 && ["COMPLETED", "CANCELLED"].includes(payment.status)) return;

  const comeBack = async (): Promise<void> => {
    const { data } = await sendWithRetries(story, () => merchant.get(`/v2/payments/${payment.id}`));
    await followUp(story, data, tryAgain, left - 1);
  };
  if (actions.length > 0 && random.chance(0.6)) await comeBack();
  else story.later(comeBack);
}
