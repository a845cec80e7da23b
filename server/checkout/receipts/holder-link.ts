import type { Payment } from "@/server/core/payments/model";
import { receiptUrlOf } from "@/server/core/payments/receipt-link";
import { addMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { originOf } from "../sessions/attempts";
import { seesOnlyAmounts } from "../sessions/bill-page";
import type { Session } from "../sessions/model";
import { completedAt } from "../sessions/status";

/**
 * A checkout's id lingers in texts and browser history, so it leads to the lasting receipt only for an hour. A link
 * that was replaced may have leaked through this very checkout, so its successor is never given.
 */
function isReceiptInReach(ctx: Context, session: Session, payment: Payment): boolean {
  const isInTime = ctx.clock.now() < addMs(completedAt(session), HOUR_MS);
  return isInTime && originOf(session, payment) === "SELF" && !payment.receiptSerial;
}

export function holderReceiptUrl(ctx: Context, session: Session, payment: Payment): string | null {
  return isReceiptInReach(ctx, session, payment) && !seesOnlyAmounts(session) ? receiptUrlOf(ctx, payment) : null;
}

/** A holder who may not see the receipt can have it sent to the address on the bill. */
export function maySendReceiptToBill(ctx: Context, session: Session): boolean {
  const payment = session.billPayment;
  if (!payment || !seesOnlyAmounts(session)) return false;
  return isReceiptInReach(ctx, session, payment) && receiptUrlOf(ctx, payment) !== null;
}
