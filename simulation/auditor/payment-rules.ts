import { type Breach, type PaymentCase, type Share, total } from "./cases";

/** What the processor may say of an allocation in each state of rest. "absent" is no record at all. */
const AGREES_WITH: Record<string, string[]> = {
  ACTION_REQUIRED: ["requires_action"],
  AUTHORIZED: ["requires_capture"],
  ACCEPTED: ["processing"],
  COMPLETED: ["succeeded"],
  REFUNDED: ["succeeded"],
  CANCELLED: ["canceled", "requires_payment_method"],
  FAILED: ["absent", "canceled", "requires_payment_method"],
};
const CAN_STILL_TAKE_MONEY = ["requires_action", "requires_capture", "processing"];

const captured = (share: Share): number => total(share.intents, (intent) => intent.amount_received);
const refunded = (share: Share): number =>
  total(share.repayments, ({ status, amount }) => (status === "succeeded" ? amount : 0));
const isLive = (share: Share): boolean => share.intents.some(({ status }) => CAN_STILL_TAKE_MONEY.includes(status));

function isUnaccountedDebit(payment: PaymentCase, share: Share): boolean {
  const isDebit = share.method.type === "BANK_ACCOUNT" && share.state === "AUTH_INITIALIZED";
  return isDebit && share.intents.length === 0 && payment.attention === "UNKNOWN_OUTCOME";
}

/** The card bounces each refund, or the cardholder has already taken the money back, and admins have been told. */
function cannotBeUndone(payment: PaymentCase, share: Share): boolean {
  const hasCause = share.repayments.some(({ status }) => status === "failed") || share.chargebacks.length > 0;
  return share.state === "REFUND_INITIALIZED" && hasCause && payment.attention !== null;
}

function awaitsMicrodeposits({ intents }: Share): boolean {
  return intents.some((intent) => intent.next_action?.type === "verify_with_microdeposits");
}

function* sameCents(what: string, ours: number, theirs: number): Generator<Breach> {
  if (ours !== theirs) yield ["amounts-differ", `${what}: ${ours} cents at the gateway, ${theirs} at the processor`];
}

function* checkRecords(payment: PaymentCase, share: Share): Generator<Breach> {
  const { id, state, intents, processorPaymentId } = share;
  const [intent] = intents;
  if (intents.length > 1) yield ["moved-twice", `Allocation ${id} has ${intents.length} charges`];
  if (processorPaymentId && !intents.some((each) => each.id === processorPaymentId))
    yield ["unknown-at-processor", `Charge ${processorPaymentId}`];
  // A decline whose reply was lost is the one record that may go unnoticed: it holds nothing, and never did.
  if (intent && !processorPaymentId && intent.status !== "requires_payment_method")
    yield ["unknown-at-gateway", `Charge ${intent.id}`];

  const agreeing = AGREES_WITH[state];
  const status = intent?.status ?? "absent";
  if (agreeing && !agreeing.includes(status)) yield ["states-differ", `Allocation ${id} is ${state}, not ${status}`];
  if (!agreeing && !isUnaccountedDebit(payment, share) && !cannotBeUndone(payment, share))
    yield ["left-in-progress", `Allocation ${id} is ${state}`];
}

function* checkCents(share: Share): Generator<Breach> {
  const { id, state, intents, legs } = share;
  const held = total(intents, (intent) => intent.amount_capturable);
  yield* sameCents(`Held on ${id}`, state === "AUTHORIZED" ? share.authorizedAmount : 0, held);
  yield* sameCents(`Captured on ${id}`, share.capturedAmount, captured(share));
  yield* sameCents(`Refunded on ${id}`, share.refundedAmount, refunded(share));
  const reserved = total(legs, ({ status, amount }) => (status === "PENDING" ? amount : 0));
  if (share.refundingAmount !== reserved)
    yield ["amounts-differ", `${share.refundingAmount} cents of ${id} are reserved for refunds of ${reserved}`];
}

function* checkNothingKept(payment: PaymentCase, share: Share): Generator<Breach> {
  const isOver = !share.current || payment.status === "FAILED" || payment.status === "CANCELLED";
  const kept = captured(share) - refunded(share);
  if (isOver && kept !== 0 && !cannotBeUndone(payment, share))
    yield ["money-kept", `Allocation ${share.id} keeps ${kept} cents`];
  if ((isOver || payment.status === "COMPLETED") && isLive(share))
    yield ["hold-left", `Allocation ${share.id} can still take money`];
}

/** A capture in the processor's own dashboard, which the simulation marks, takes what it likes. */
function* checkPaidInFull(payment: PaymentCase, current: Share[]): Generator<Breach> {
  if (current.some(({ intents }) => intents.some(({ metadata }) => metadata.capturedByHand))) return;
  const due = payment.authorizeCard
    ? total(current, (share) => share.amountToCapture ?? share.authorizedAmount)
    : payment.amount;
  const taken = total(current, captured);
  if (taken !== due || taken === 0) yield ["half-paid", `It is COMPLETED with ${taken} of ${due} cents`];
}

function* checkAtRest(payment: PaymentCase, current: Share[]): Generator<Breach> {
  const { status, sessions } = payment;
  const isPending = status === "PENDING" || status === "INITIATED";
  const hasReason = (share: Share): boolean =>
    isUnaccountedDebit(payment, share) || cannotBeUndone(payment, share) || awaitsMicrodeposits(share);
  if (isPending && !current.some(hasReason)) yield ["left-in-progress", `It is ${status}`];
  if (!isPending && status !== "FAILED" && sessions.some((session) => session.status === "CREATED"))
    yield ["left-in-progress", `It is ${status}, and its checkout is still open`];
  const isPaid = ["AUTHORIZED", "ACCEPTED", "COMPLETED"].includes(status);
  if (isPaid && payment.channel !== "API" && !sessions.some((session) => session.status === "COMPLETED"))
    yield ["outcome-contradicted", `It is ${status}, and no checkout of it completed`];
}

export function* checkPayment(payment: PaymentCase): Generator<Breach> {
  for (const share of payment.shares) {
    yield* checkRecords(payment, share);
    yield* checkCents(share);
    yield* checkNothingKept(payment, share);
  }
  const current = payment.shares.filter((share) => share.current);
  yield* sameCents("Captured", payment.capturedAmount, total(current, captured));
  yield* sameCents("Refunded", payment.refundedAmount, total(current, refunded));
  if (payment.status === "COMPLETED") yield* checkPaidInFull(payment, current);
  yield* checkAtRest(payment, current);
}
