import { type Breach, type PaymentCase, type AllocationCase, total } from "./cases";

/** What the processor may say of an allocation in each state that has no call in flight. "absent" is no record at all. */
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

const captured = (allocation: AllocationCase): number => total(allocation.intents, (intent) => intent.amount_received);
const refunded = (allocation: AllocationCase): number =>
  total(allocation.processorRefunds, ({ status, amount }) => (status === "succeeded" ? amount : 0));
const isLive = (allocation: AllocationCase): boolean =>
  allocation.intents.some(({ status }) => CAN_STILL_TAKE_MONEY.includes(status));

function isUnaccountedDebit(payment: PaymentCase, allocation: AllocationCase): boolean {
  const isDebit = allocation.method.type === "BANK_ACCOUNT" && allocation.state === "AUTH_INITIALIZED";
  return isDebit && allocation.intents.length === 0 && payment.attention === "UNKNOWN_OUTCOME";
}

/** The card bounces each refund, or the cardholder has already taken the money back, and admins have been told. */
function cannotBeUndone(payment: PaymentCase, allocation: AllocationCase): boolean {
  const hasCause =
    allocation.processorRefunds.some(({ status }) => status === "failed") || allocation.chargebacks.length > 0;
  return allocation.state === "REFUND_INITIALIZED" && hasCause && payment.attention !== null;
}

export function awaitsMicrodeposits({ intents }: AllocationCase): boolean {
  return intents.some((intent) => intent.next_action?.type === "verify_with_microdeposits");
}

function* sameCents(what: string, ours: number, theirs: number): Generator<Breach> {
  if (ours !== theirs) yield ["amounts-differ", `${what}: ${ours} cents at the gateway, ${theirs} at the processor`];
}

function* checkRecords(payment: PaymentCase, allocation: AllocationCase): Generator<Breach> {
  const { id, state, intents, processorPaymentId } = allocation;
  const [intent] = intents;
  if (intents.length > 1) yield ["moved-twice", `Allocation ${id} has ${intents.length} charges`];
  if (processorPaymentId && !intents.some((each) => each.id === processorPaymentId))
    yield ["unknown-at-processor", `Charge ${processorPaymentId}`];
  // The gateway need not know of a declined charge whose reply was lost, because that charge never held money.
  if (intent && !processorPaymentId && intent.status !== "requires_payment_method")
    yield ["unknown-at-gateway", `Charge ${intent.id}`];

  const agreeing = AGREES_WITH[state];
  const status = intent?.status ?? "absent";
  if (agreeing && !agreeing.includes(status)) yield ["states-differ", `Allocation ${id} is ${state}, not ${status}`];
  if (!agreeing && !isUnaccountedDebit(payment, allocation) && !cannotBeUndone(payment, allocation))
    yield ["left-in-progress", `Allocation ${id} is ${state}`];
}

function* checkCents(allocation: AllocationCase): Generator<Breach> {
  const { id, state, intents, refundAllocations } = allocation;
  const held = total(intents, (intent) => intent.amount_capturable);
  yield* sameCents(`Held on ${id}`, state === "AUTHORIZED" ? allocation.authorizedAmount : 0, held);
  yield* sameCents(`Captured on ${id}`, allocation.capturedAmount, captured(allocation));
  yield* sameCents(`Refunded on ${id}`, allocation.refundedAmount, refunded(allocation));
  const reserved = total(refundAllocations, ({ status, amount }) => (status === "PENDING" ? amount : 0));
  if (allocation.refundingAmount !== reserved)
    yield ["amounts-differ", `${allocation.refundingAmount} cents of ${id} are reserved for refunds of ${reserved}`];
}

function* checkNothingKept(payment: PaymentCase, allocation: AllocationCase): Generator<Breach> {
  const isOver = !allocation.current || payment.status === "FAILED" || payment.status === "CANCELLED";
  const kept = captured(allocation) - refunded(allocation);
  if (isOver && kept !== 0 && !cannotBeUndone(payment, allocation))
    yield ["money-kept", `Allocation ${allocation.id} keeps ${kept} cents`];
  if ((isOver || payment.status === "COMPLETED") && isLive(allocation))
    yield ["hold-left", `Allocation ${allocation.id} can still take money`];
}

/** A capture in the processor's own dashboard may be for any amount, so the simulation marks it and it is exempt here. */
function* checkPaidInFull(payment: PaymentCase, current: AllocationCase[]): Generator<Breach> {
  if (current.some(({ intents }) => intents.some(({ metadata }) => metadata.capturedByHand))) return;
  const due = payment.authorizeCard
    ? total(current, (allocation) => allocation.amountToCapture ?? allocation.authorizedAmount)
    : payment.amount;
  const taken = total(current, captured);
  if (taken !== due || taken === 0) yield ["half-paid", `It is COMPLETED with ${taken} of ${due} cents`];
}

function* checkPaidOnce(payment: PaymentCase): Generator<Breach> {
  const undoable = payment.allocations.filter((allocation) => !cannotBeUndone(payment, allocation));
  const kept = total(undoable, (allocation) => captured(allocation) - refunded(allocation));
  if (kept > payment.amount) yield ["paid-twice", `${kept} cents are kept for a bill of ${payment.amount}`];
}

/** In a checkout, cards marked HSA/FSA never hold or pay more than the eligible amount. */
function* checkEligible({ channel, healthcare }: PaymentCase, current: AllocationCase[]): Generator<Breach> {
  if (channel === "API" || !healthcare) return;
  const eligible = healthcare.qualified + healthcare.vision;
  const intents = current.flatMap(({ method, intents: own }) => (method.healthcareCard ? own : []));
  const paid = total(intents, (intent) => intent.amount_received + intent.amount_capturable);
  if (paid > eligible) yield ["above-eligible", `HSA/FSA cards pay ${paid} cents, and ${eligible} are eligible`];
}

function* checkSettled(payment: PaymentCase, current: AllocationCase[]): Generator<Breach> {
  const { status, sessions } = payment;
  const isPending = status === "PENDING" || status === "INITIATED";
  const hasReason = (allocation: AllocationCase): boolean =>
    isUnaccountedDebit(payment, allocation) || cannotBeUndone(payment, allocation) || awaitsMicrodeposits(allocation);
  if (isPending && !current.some(hasReason)) yield ["left-in-progress", `It is ${status}`];
  if (!isPending && status !== "FAILED" && sessions.some((session) => session.status === "CREATED"))
    yield ["left-in-progress", `It is ${status}, and its checkout is still open`];
  const isPaid = ["AUTHORIZED", "ACCEPTED", "COMPLETED"].includes(status);
  if (isPaid && payment.channel !== "API" && !sessions.some((session) => session.status === "COMPLETED"))
    yield ["outcome-contradicted", `It is ${status}, and no checkout of it completed`];
}

export function* checkPayment(payment: PaymentCase): Generator<Breach> {
  for (const allocation of payment.allocations) {
    yield* checkRecords(payment, allocation);
    yield* checkCents(allocation);
    yield* checkNothingKept(payment, allocation);
  }
  const current = payment.allocations.filter((allocation) => allocation.current);
  yield* sameCents("Captured", payment.capturedAmount, total(current, captured));
  yield* sameCents("Refunded", payment.refundedAmount, total(current, refunded));
  if (payment.status === "COMPLETED") yield* checkPaidInFull(payment, current);
  yield* checkPaidOnce(payment);
  yield* checkEligible(payment, current);
  yield* checkSettled(payment, current);
}
