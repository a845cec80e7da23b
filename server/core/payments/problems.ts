import type { Context } from "@/server/platform/context";
import { Problem, type ProblemCode } from "@/server/platform/problems";
import type { Merchant } from "../merchants/merchants";
import { faultOf, type Payment } from "./model";
import { paymentView, type PaymentView } from "./view";

const SPLIT_FAILED = "One of the split tender card payments failed during processing";

export function problemWith(
  ctx: Context,
  payment: Payment,
  merchant: Merchant,
  code: ProblemCode,
  detail?: string,
): Problem {
  return new Problem(code, detail, { data: paymentView(ctx, payment, merchant) });
}

/** The reply to a call that moved money: the payment, or the problem that carries it if it failed. */
export function viewOrFailure(payment: Payment, data: PaymentView): PaymentView {
  if (payment.status !== "FAILED") return data;
  if (payment.refusal) throw new Problem("bank-account-in-split", payment.refusal, { data });
  if (faultOf(payment) === "SETUP") throw new Problem("processor-setup", undefined, { data });
  const [first, second] = data.paymentAllocations ?? [];
  throw new Problem("declined", second ? SPLIT_FAILED : first?.error?.message, { data });
}

export function wrongState(
  ctx: Context,
  payment: Payment,
  merchant: Merchant,
  verb: "captured" | "cancelled",
): Problem {
  const hasLapsed = payment.status === "CANCELLED" && payment.cancellationReason === "EXPIRED";
  const detail = `Payment cannot be ${verb} in ${payment.status} state${hasLapsed ? ": the authorization has expired" : ""}`;
  return problemWith(ctx, payment, merchant, "wrong-state", detail);
}
