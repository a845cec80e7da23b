import { merchantById } from "../merchants/merchants";
import { type Allocation, awaitsMicrodeposits, type Payment } from "../payments/model";
import { allocationStatus, type AllocationView } from "../payments/view";
import type { Context } from "../platform/context";
import { refundableCents } from "../refunds/plan";
import { type DisputeRow, disputeRows } from "../reports/dispute-list";
import { type MethodLabel, methodLabel, PERSON, type Person } from "../reports/parties";
import { type RefundRow, refundRows } from "../reports/refund-list";
import type { Scope } from "../staff/scope";
import type { MethodSnapshot } from "../wallet/model";
import { allowedPayment } from "./records";
import { type Happening, timelineOf } from "./timeline";

export interface AllocationDetail extends Pick<
  Allocation,
  | "id"
  | "attempt"
  | "current"
  | "amount"
  | "authorizedAmount"
  | "capturedAmount"
  | "refundedAmount"
  | "refundingAmount"
  | "healthcare"
  | "consent"
  | "error"
  | "remediation"
  | "processorPaymentId"
  | "holdExpiresAt"
> {
  status: AllocationView["status"];
  method: MethodLabel & Omit<MethodSnapshot, "fingerprint" | "processorMethodId">;
  /** What the shopper has to do. Its secret and its link are theirs alone. */
  waitsFor: "AUTHENTICATE" | "VERIFY_WITH_MICRODEPOSITS" | null;
  isDisputed: boolean;
  /** Cents. */
  refundable: number;
}

export interface PaymentDetail extends Omit<Payment, "allocations" | "timeline"> {
  merchantName: string;
  customer: Person & { guest: boolean };
  /** Of every attempt, oldest first. */
  allocations: AllocationDetail[];
  refunds: RefundRow[];
  disputes: DisputeRow[];
  timeline: Happening[];
  canCancel: boolean;
}

function allocationDetail(payment: Payment, allocation: Allocation, disputes: DisputeRow[]): AllocationDetail {
  const { id, attempt, current, amount, authorizedAmount, capturedAmount, refundedAmount, refundingAmount } =
    allocation;
  const { healthcare, consent, error, remediation, processorPaymentId, holdExpiresAt, nextAction } = allocation;
  const { fingerprint: _fingerprint, processorMethodId: _token, ...method } = allocation.method;
  const isDisputed = disputes.some(({ allocationId, status }) => allocationId === id && status !== "WON");
  return {
    id,
    attempt,
    current,
    amount,
    authorizedAmount,
    capturedAmount,
    refundedAmount,
    refundingAmount,
    healthcare,
    consent,
    error,
    remediation,
    processorPaymentId,
    holdExpiresAt,
    isDisputed,
    status: allocationStatus(allocation, current ? payment.status : "FAILED"),
    method: { ...method, ...methodLabel(method) },
    waitsFor: nextAction?.type ?? null,
    refundable: payment.status === "COMPLETED" && current && !isDisputed ? refundableCents(allocation) : 0,
  };
}

export async function describePayment(ctx: Context, scope: Scope, id: string): Promise<PaymentDetail> {
  const payment = await allowedPayment(ctx, scope, id);
  const [merchant, customer, refunds, disputes] = await Promise.all([
    merchantById(ctx, payment.merchantId),
    ctx.db.customer.findUniqueOrThrow({ where: { id: payment.customerId }, select: { ...PERSON.select, guest: true } }),
    refundRows(ctx, { paymentId: id }),
    disputeRows(ctx, { paymentId: id }),
  ]);
  return {
    ...payment,
    merchantName: merchant.name,
    customer,
    allocations: payment.allocations.map((allocation) => allocationDetail(payment, allocation, disputes)),
    refunds,
    disputes,
    timeline: await timelineOf(ctx, payment, refunds, disputes),
    canCancel: payment.status === "AUTHORIZED" || payment.status === "ACCEPTED" || awaitsMicrodeposits(payment),
  };
}
