import type { Prisma } from "@/prisma/generated/client";
import type { SessionStatus } from "@/prisma/generated/enums";
import { awaitsMicrodeposits, isUnpaid, attemptsLeft, type Payment } from "@/server/core/payments/model";
import { isApproved } from "@/server/core/payments/statuses";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Transaction } from "@/server/platform/database";
import { originOf } from "./attempts";
import type { StoredSession } from "./model";

export type FinalStatus = Exclude<SessionStatus, "CREATED">;

const RECEIPT_MS = 30 * DAY_MS;

interface Ending {
  status: FinalStatus;
  now: Date;
  /** What must still be true of the session, such as its version. */
  guard?: Prisma.CheckoutSessionWhereInput;
  /** Links that the caller ends itself, with a status of their own. */
  exceptLinks?: string[];
}

/**
 * The one writer of a session's status. It ends an open session, and its links with it. False if the session had ended
 * already, or `guard` no longer holds.
 */
export async function endSession(
  tx: Transaction,
  id: string,
  { status, now, guard, exceptLinks = [] }: Ending,
): Promise<boolean> {
  const { count } = await tx.checkoutSession.updateMany({
    where: { ...guard, id, status: "CREATED" },
    data: { status, receiptEndsAt: status === "COMPLETED" ? addMs(now, RECEIPT_MS) : null },
  });
  if (count === 0) return false;
  await tx.checkoutSession.updateMany({
    where: { parentId: id, status: "CREATED", id: { notIn: exceptLinks } },
    data: { status: status === "EXPIRED" ? status : "CANCELED" },
  });
  return true;
}

/** The status in which the state of its bill ends an open session, or null if the session goes on. */
export function statusForBill(session: StoredSession, payment: Payment): FinalStatus | null {
  const isPaid = isApproved(payment.status) || awaitsMicrodeposits(payment);
  const isPayable = isUnpaid(payment) ? attemptsLeft(payment) > 0 : payment.status !== "CANCELLED";
  if (originOf(session, payment) === "OTHER") return isPaid || !isPayable ? "CANCELED" : null;
  if (isPaid) return "COMPLETED";
  if (payment.status === "CANCELLED") return "CANCELED";
  return isPayable ? null : "FAILED";
}

/** For a session that is open, or that version 0.1.0 completed, it is the latest time that it can be. */
export function completedAt({ receiptEndsAt, expiresAt }: StoredSession): Date {
  return receiptEndsAt ? addMs(receiptEndsAt, -RECEIPT_MS) : expiresAt;
}

/** Whether its holder may still see the patient, the bill and what the session did. */
export function showsDetails({ status, receiptEndsAt, expiresAt }: StoredSession, now: Date): boolean {
  if (status !== "COMPLETED") return status === "CREATED";
  // Version 0.1.0 set no end, and completed a session at most 15 minutes before its expiry.
  return now < (receiptEndsAt ?? addMs(expiresAt, RECEIPT_MS));
}
