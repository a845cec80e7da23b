import type { SessionRow } from "./books";
import { type Breach, firstNumberOf, type PaymentCase } from "./cases";
import { payloadOf } from "./event-rules";
import { awaitsMicrodeposits } from "./payment-rules";

const MAX_ATTEMPTS = 5;
const PAID_EVENTS = ["PAYMENT_AUTHORIZED", "PAYMENT_ACCEPTED", "PAYMENT_SUCCEEDED"];

/** The attempts that paid the bill, even if the merchant or the bank has undone them since. */
function payingAttempts({ events, allocations }: PaymentCase): number[] {
  return [
    ...events.filter(({ name }) => PAID_EVENTS.includes(name)).map((event) => payloadOf(event).attempt ?? 0),
    ...allocations.filter(awaitsMicrodeposits).map(({ attempt }) => attempt),
  ];
}

/** An attempt is begun by one session at most, and by none if it came from the merchant's own call. */
function* checkClaims({ sessions, channel, attempt }: PaymentCase): Generator<Breach> {
  const claimed = sessions.flatMap(({ attempts }) => attempts);
  if (new Set(claimed).size < claimed.length)
    yield ["attempt-not-its-own", `Its sessions claim attempts ${claimed.join(", ")}`];
  if (channel === "API" && claimed.includes(attempt))
    yield ["attempt-not-its-own", `A session claims attempt ${attempt}, which the merchant began`];
}

export function* checkSessions(payment: PaymentCase): Generator<Breach> {
  yield* checkClaims(payment);
  const paying = payingAttempts(payment).map((attempt) => firstNumberOf(payment, attempt));
  // The links are asked themselves, so that a parent's `linkAttempts` is not taken on trust.
  const hasPaid = ({ id, attempts }: SessionRow): boolean =>
    attempts.some((attempt) => paying.includes(attempt)) ||
    payment.sessions.some((link) => link.parentId === id && hasPaid(link));
  for (const session of payment.sessions) {
    if (session.status === "COMPLETED" && !hasPaid(session))
      yield ["attempt-not-its-own", "A session is COMPLETED, and no attempt of its own or its links' paid"];
    if (session.status !== "COMPLETED" && hasPaid(session))
      yield ["paid-after-ending", `A session is ${session.status}, and its attempt paid`];
  }
}

/** For a bill whose patient came back with a good card. Other rules say whether it may still be pending. */
export function* checkComeBack(payment: PaymentCase): Generator<Breach> {
  const { status, attempt } = payment;
  if (payingAttempts(payment).length === 0 && attempt < MAX_ATTEMPTS && status !== "PENDING")
    yield ["bill-unpayable", `It is ${status} after ${attempt} attempts, and a new session could not pay it`];
}
