import { healthcareOfPart, isPayable } from "@/server/core/bills/part-payment";
import { getBill } from "@/server/core/bills/queries";
import { merchantById, minimumChargeOf } from "@/server/core/merchants/merchants";
import { paymentDetailsView } from "@/server/core/payments/view";
import type { Context } from "@/server/platform/context";
import { Problem, type ProblemCode } from "@/server/platform/problems";
import type { Session } from "../sessions/model";
import { endSession } from "../sessions/status";

const BILL_HAS_CHANGED: ProblemCode[] = ["bill-balance", "above-eligible-amount"];

/**
 * After a patient's bill has refused an attempt, makes the checkout and its links ask for what can be paid now. Nothing is
 * charged until the payer has seen that and pays again. While another payment is under way the amount stays, since that
 * one may yet fail. A bill that is paid or void ends the checkout.
 */
export async function followBill(ctx: Context, session: Session, refusal: unknown): Promise<void> {
  const { billId, merchantId, bill: asked } = session;
  if (!billId || !asked || !(refusal instanceof Problem) || !BILL_HAS_CHANGED.includes(refusal.code)) return;
  const [bill, merchant] = await Promise.all([getBill(ctx, merchantId, billId), merchantById(ctx, merchantId)]);
  if (bill.status !== "OPEN") {
    // A try that began since the session was read has raised its version, and must be seen to its end.
    const ending = { status: "CANCELED", now: ctx.clock.now(), guard: { version: session.version } } as const;
    await ctx.db.$transaction((tx) => endSession(tx, session.id, ending));
    return;
  }
  const amount = [asked.amount, bill.balance].find((each) => isPayable(bill, minimumChargeOf(ctx, merchant), each));
  if (amount === undefined) return;
  const terms = { amount, paymentDetails: paymentDetailsView(healthcareOfPart(ctx, bill, amount)) ?? undefined };
  // Rows are changed one at a time, so that this holds no lock while it waits for another.
  const open = await ctx.db.checkoutSession.findMany({
    where: { billId, merchantTransactionId: asked.merchantTransactionId, status: "CREATED" },
    select: { id: true },
  });
  for (const { id } of open)
    await ctx.db.$executeRaw`
      UPDATE checkout_sessions SET bill = (bill - 'paymentDetails') || ${JSON.stringify(terms)}::text::jsonb
      WHERE id = ${id}::uuid AND status = 'CREATED'`;
}
