import type { EventRow } from "./books";
import { type AllocationCase, type Breach, firstNumberOf, type PaymentCase, type RefundCase } from "./cases";

/** A payment or refund as one of the API's replies showed it. */
export interface ReportedOutcome {
  id: string;
  status: string;
  attempt?: number;
}

const PAYMENT_EVENTS: Record<string, string> = {
  AUTHORIZED: "PAYMENT_AUTHORIZED",
  ACCEPTED: "PAYMENT_ACCEPTED",
  COMPLETED: "PAYMENT_SUCCEEDED",
  FAILED: "PAYMENT_FAILED",
  CANCELLED: "PAYMENT_CANCELED",
};
const FINAL_EVENTS = ["PAYMENT_SUCCEEDED", "PAYMENT_FAILED", "PAYMENT_CANCELED"];

/** From best to worst. A refund can only move down, when one of its allocations fails late. */
const REFUND_EVENTS: Record<string, string> = {
  COMPLETED: "REFUND_SUCCESS",
  PARTIAL_SUCCESS: "REFUND_PARTIAL_SUCCESS",
  FAILED: "REFUND_FAILED",
};

export const payloadOf = (event: EventRow): ReportedOutcome & { capturedAmount?: number } =>
  JSON.parse(event.body).payload;

/** Each outcome, whether stored or given in a reply, has one event. `expected` is that of the stored one. */
function* checkOnceEach(names: string[], expected: string | undefined, reported: string[]): Generator<Breach> {
  for (const name of new Set([expected, ...reported]))
    if (name && !names.includes(name)) yield ["event-missing", `There is no ${name}`];
  if (new Set(names).size < names.length) yield ["event-repeated", names.join(", ")];
  if (expected && names.includes(expected) && names.at(-1) !== expected)
    yield ["outcome-contradicted", `${names.join(", ")}, where ${expected} should be last`];
}

/** The only way on from CANCELLED: the attempt's session ended unpaid, and another session began the next attempt. */
function wasTakenUpAgain(payment: PaymentCase, attempt: number): boolean {
  const [left, next] = [firstNumberOf(payment, attempt), attempt + 1].map((number) =>
    payment.sessions.find(({ attempts }) => attempts.includes(number)),
  );
  return left !== undefined && next !== undefined && left !== next && ["CANCELED", "EXPIRED"].includes(left.status);
}

const asksForPart = (cardOptions?: object): boolean =>
  Reflect.get(cardOptions ?? {}, "request_partial_authorization") === "if_available";

/** A declined top-up uses up an attempt and has no outcome. So does the other card of a split that was approved in part. */
function droppedSecondCard({ allocations, timeline }: PaymentCase, attempt: number): boolean {
  const own = allocations.filter((allocation) => allocation.attempt === attempt);
  const mayBeShort = ({ intents, authorizedAmount }: AllocationCase): boolean =>
    authorizedAmount > 0 && intents.some(({ payment_method_options }) => asksForPart(payment_method_options?.card));
  const goesOn = !timeline.some((entry) => entry.type === "ATTEMPT_STARTED" && entry.attempt === attempt + 1);
  return own.some(({ topUp }) => topUp) || (own.length === 2 && goesOn && own.some(mayBeShort));
}

export function* checkPaymentEvents(payment: PaymentCase, replies: ReportedOutcome[]): Generator<Breach> {
  for (let attempt = 1; attempt <= payment.attempt; attempt++) {
    const events = payment.events.filter((event) => payloadOf(event).attempt === attempt);
    const names = events.map(({ name }) => name);
    const keptFirstHold = droppedSecondCard(payment, attempt) && names.length === 0;
    const isAbandoned = names.includes("PAYMENT_CANCELED") && wasTakenUpAgain(payment, attempt);
    const earlierStatus = keptFirstHold ? "PENDING" : isAbandoned ? "CANCELLED" : "FAILED";
    const status = attempt === payment.attempt ? payment.status : earlierStatus;
    const expected = PAYMENT_EVENTS[status];
    const reported = replies.flatMap((reply) => (reply.attempt === attempt && PAYMENT_EVENTS[reply.status]) || []);
    yield* checkOnceEach(names, expected, reported);
    for (const name of names.filter((each) => FINAL_EVENTS.includes(each) && each !== expected))
      yield ["outcome-contradicted", `Attempt ${attempt} is ${status} after ${name}`];
  }
  for (const { capturedAmount } of payment.events.filter(({ name }) => name === "PAYMENT_SUCCEEDED").map(payloadOf)) {
    if (capturedAmount !== payment.capturedAmount)
      yield ["outcome-contradicted", `${capturedAmount} cents were announced, and ${payment.capturedAmount} taken`];
  }
}

export function* checkRefundEvents(refund: RefundCase, replies: ReportedOutcome[]): Generator<Breach> {
  const names = refund.events.map(({ name }) => name);
  const reported = replies.flatMap(({ status }) => REFUND_EVENTS[status] ?? []);
  yield* checkOnceEach(names, REFUND_EVENTS[refund.status], reported);
  const inOrder = Object.values(REFUND_EVENTS).filter((name) => names.includes(name));
  const bounced = refund.refundAllocations.filter(({ processorRefunds }) =>
    processorRefunds.some(({ status }) => status === "failed"),
  );
  const isExplained = refund.status !== "PENDING" && inOrder.length <= 1 + bounced.length;
  if (names.length > 0 && (!isExplained || inOrder.join() !== [...new Set(names)].join()))
    yield ["outcome-contradicted", `Refund ${refund.id} is ${refund.status} after ${names.join(", ")}`];
}
