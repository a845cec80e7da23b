import { lastAttemptStart, type Payment } from "@/server/core/payments/model";
import type { Session, StoredSession } from "./model";

/**
 * Other sessions and the merchant's own calls can share a session's merchantTransactionId, and so its payment. A
 * session acts only on the attempts that it began, and sees those and its links'.
 */

type Origin = "SELF" | "LINK" | "OTHER";

/** Version 0.1.0 did not record who began an attempt, so there it is told from the attempt's time and channel. */
function legacyOriginOf(session: StoredSession, payment: Payment): Origin {
  const startedAt = new Date(lastAttemptStart(payment)?.at ?? 0);
  const isInLifetime = startedAt >= session.createdAt && startedAt <= session.expiresAt;
  if (session.paymentId !== payment.id || payment.channel === "API" || !isInLifetime) return "OTHER";
  if (session.payer.kind === "LINK") return payment.channel === session.linkChannel ? "SELF" : "OTHER";
  return payment.channel === "TEXT" || payment.channel === "EMAIL" ? "LINK" : "SELF";
}

/** Who began the payment's current attempt. */
export function originOf(session: StoredSession, payment: Payment): Origin {
  if (payment.payer === null) return legacyOriginOf(session, payment);
  const number = lastAttemptStart(payment)?.attempt ?? 0;
  if (session.attempts.includes(number)) return "SELF";
  return session.linkAttempts.includes(number) ? "LINK" : "OTHER";
}

/** The payment, if this session began its current attempt. */
export function ownPaymentOf(session: Session): Payment | null {
  const payment = session.billPayment;
  return payment && originOf(session, payment) === "SELF" ? payment : null;
}

/** The payment, if this session or one of its links began its current attempt. */
export function visiblePaymentOf(session: Session): Payment | null {
  const payment = session.billPayment;
  return payment && originOf(session, payment) !== "OTHER" ? payment : null;
}

export function visibleAttemptsOf({ attempts, linkAttempts }: StoredSession): number[] {
  return [...attempts, ...linkAttempts];
}
