import type { Payment } from "@/server/core/payments/model";
import { receiptUrlOf } from "@/server/core/payments/receipt-link";
import { addMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { originOf } from "../sessions/attempts";
import type { Session } from "../sessions/model";
import { completedAt } from "../sessions/status";

/**
 * A checkout's id lingers in texts and browser history, so it leads to the lasting receipt only for an hour. A link
 * that was replaced may have leaked through this very checkout, so its successor is never given.
 */
export function holderReceiptUrl(ctx: Context, session: Session, payment: Payment): string | null {
  const isInTime = ctx.clock.now() < addMs(completedAt(session), HOUR_MS);
  const isGiven = isInTime && originOf(session, payment) === "SELF" && !payment.receiptSerial;
  return isGiven ? receiptUrlOf(ctx, payment) : null;
}
