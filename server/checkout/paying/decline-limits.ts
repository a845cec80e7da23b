import { faultOf, type Payment } from "@/server/core/payments/model";
import { isApproved } from "@/server/core/payments/statuses";
import { DAY_MS, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { giveUseBack, type Limit, takeUse } from "@/server/platform/usage";
import { isFromBillPage } from "../sessions/bill-page";
import type { StoredSession } from "../sessions/model";

/**
 * A bill's page opens any number of checkouts, so a session's five attempts would not stop it from testing stolen cards.
 * One network runs out before the bill does, and so cannot shut the patient out.
 */
export function declineLimits(billId: string, network: string): Limit[] {
  return [
    { subject: ["bill declines", billId, network], max: 8, windowMs: HOUR_MS },
    { subject: ["bill declines in a day", billId, network], max: 20, windowMs: DAY_MS },
    { subject: ["bill declines", network], max: 50, windowMs: HOUR_MS },
    { subject: ["bill declines", billId], max: 12, windowMs: HOUR_MS },
  ];
}

/**
 * Counts a try as a decline before it is made, and takes that back if no bank refused it. One that still waits for a
 * challenge stays counted. `charge` gives null if it began nothing.
 */
export async function withinDeclineLimits<Result extends Payment | null>(
  ctx: Context,
  session: StoredSession,
  charge: () => Promise<Result>,
): Promise<Result> {
  if (!session.billId || !isFromBillPage(session)) return charge();
  const limits = declineLimits(session.billId, session.openedFrom ?? "unknown");
  if (!(await takeUse(ctx, limits))) throw new Problem("too-many-declines");
  const giveBack = (): Promise<void> =>
    // The payment's outcome matters more than the count.
    giveUseBack(ctx, limits).catch((err: unknown) => ctx.log.warn({ err }, "A try at paying a bill stays counted"));
  try {
    const payment = await charge();
    const isOurFault = payment !== null && ["SETUP", "OUTAGE"].includes(faultOf(payment) ?? "");
    if (!payment || isApproved(payment.status) || isOurFault) await giveBack();
    return payment;
  } catch (error) {
    if (error instanceof Problem) await giveBack();
    throw error;
  }
}
