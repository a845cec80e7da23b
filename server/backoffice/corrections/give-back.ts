import type { ApiCaller } from "@/server/core/merchants/api-caller";
import { cancelPayment } from "@/server/core/payments/cancel";
import type { Context } from "@/server/platform/context";
import { formatDollars, sumOf } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";
import type { Actor } from "@/server/staff/audit";
import type { PaymentDetail } from "../payments/detail";
import { apiReasonOf, type RefundGrounds, refundOnce } from "../refunds/refund-once";

export interface GivenBack {
  how: "RELEASED" | "REFUNDED";
  amount: number;
  /** A refund's status. A release is COMPLETED or PENDING. */
  status: string;
}

/** The cents that are held, on their way from a bank, or left to refund. */
export function returnableCents(payment: PaymentDetail): number {
  if (payment.canCancel) return payment.status === "AUTHORIZED" ? payment.authorizedAmount : payment.amount;
  return sumOf(payment.allocations, ({ refundable }) => refundable);
}

export function isCalledOff({ status, goal }: PaymentDetail): boolean {
  return status === "CANCELLED" || (status === "PENDING" && goal === "CANCEL");
}

async function release(
  ctx: Context,
  apiCaller: ApiCaller,
  payment: PaymentDetail,
  grounds: RefundGrounds,
): Promise<GivenBack> {
  const request = { paymentCancellationReason: apiReasonOf(grounds.reason), paymentCancellationMessage: grounds.note };
  try {
    const { status } = await cancelPayment(ctx, apiCaller, payment.id, request);
    return { how: "RELEASED", amount: returnableCents(payment), status: status === "PENDING" ? status : "COMPLETED" };
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== "wrong-state" || !error.extras.data) throw error;
    throw new Problem(
      "wrong-state",
      payment.authorizeCard
        ? "The hold has just been captured, so it can only be refunded"
        : "The debit has already gone to the bank. It can be refunded once it has settled",
    );
  }
}

/** Releases a payment that has not been taken, and refunds one that has. A repeat under one `merchantTransactionId` refunds once. */
export async function giveBack(
  ctx: Context,
  actor: Actor,
  apiCaller: ApiCaller,
  payment: PaymentDetail,
  order: RefundGrounds & { amount: number; merchantTransactionId: string },
): Promise<GivenBack> {
  const left = returnableCents(payment);
  if (payment.canCancel) {
    if (order.amount >= left) return release(ctx, apiCaller, payment, order);
    throw new Problem("wrong-state", "Part of a payment can be refunded only once it has been taken or has settled");
  }
  if (payment.status === "PENDING") throw new Problem("wrong-state", "This payment is still being processed");
  const refusal = order.amount > left ? `Only ${formatDollars(left)} is left to refund` : null;
  const { amount, status } = await refundOnce(ctx, actor, apiCaller, { ...order, paymentId: payment.id }, refusal);
  return { how: "REFUNDED", amount, status };
}
