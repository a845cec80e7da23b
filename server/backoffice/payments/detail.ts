import { hasTakenMoney, refundLimitOf } from "@/server/core/disputes/refund-limit";
import { merchantById } from "@/server/core/merchants/merchants";
import { type Allocation, canCancel, currentAllocations, type Payment } from "@/server/core/payments/model";
import { paidAt, receiptUrlOf } from "@/server/core/payments/receipt-link";
import { loadPayments } from "@/server/core/payments/repository";
import { allocationStatus, type AllocationView } from "@/server/core/payments/view";
import type { CardBalance } from "@/server/core/refunds/divide-by-line";
import { healthcareFirst } from "@/server/core/refunds/healthcare-first";
import { type RefundableLine, refundableLines } from "@/server/core/refunds/line-balances";
import { refundableCents } from "@/server/core/refunds/plan";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import type { Scope } from "@/server/staff/scope";
import { type DisputeRow, disputeRows } from "../disputes/list";
import { methodLabel, type MethodLabel, type Person, PERSON } from "../lists/customer-and-method";
import type { ReportedChannel } from "../lists/labels";
import type { PaymentState } from "../lists/payment-state";
import { type RefundRow, refundRows } from "../refunds/list";
import { paymentRows } from "./list";
import { type TimelineItem, timelineOf } from "./timeline";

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
  /** What the shopper has to do. Only its type is shown, since its secret and its link are for the shopper alone. */
  waitsFor: "AUTHENTICATE" | "VERIFY_WITH_MICRODEPOSITS" | null;
  isDisputed: boolean;
  /** The id of the dispute that leaves nothing to refund. */
  blockedBy: string | null;
  isReturned: boolean;
  /** Cents. */
  refundable: number;
}

export interface PaymentDetail extends Omit<Payment, "allocations" | "timeline" | "sealedLineItems"> {
  state: PaymentState;
  /** When its latest attempt began. */
  paidAt: Date;
  merchantName: string;
  reportedChannel: ReportedChannel;
  customer: Person & { guest: boolean };
  /** Of every attempt, oldest first. */
  allocations: AllocationDetail[];
  lines: RefundableLine[];
  /** The cards as a refund by line takes them: first the one that carried the healthcare amounts. */
  lineRefundCards: CardBalance[];
  refunds: RefundRow[];
  disputes: DisputeRow[];
  timeline: TimelineItem[];
  canCancel: boolean;
  receiptUrl: string | null;
}

function allocationDetail(
  payment: Payment,
  allocation: Allocation,
  disputes: DisputeRow[],
  state: PaymentState,
): AllocationDetail {
  const { id, attempt, current, amount, authorizedAmount, capturedAmount, refundedAmount, refundingAmount } =
    allocation;
  const { healthcare, consent, error, remediation, processorPaymentId, holdExpiresAt, nextAction } = allocation;
  const { fingerprint: _fingerprint, processorMethodId: _token, ...method } = allocation.method;
  const isDisputed = disputes.some((dispute) => dispute.allocationId === id && hasTakenMoney(dispute));
  const limit = refundLimitOf(id, refundableCents(allocation), disputes);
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
    blockedBy: limit.blockedBy?.id ?? null,
    isReturned: current && state === "RETURNED",
    status: allocationStatus(allocation, current ? payment.status : "FAILED"),
    method: { ...method, ...methodLabel(method) },
    waitsFor: nextAction?.type ?? null,
    refundable: payment.status === "COMPLETED" && current ? limit.cents : 0,
  };
}

export async function describePayment(ctx: Context, scope: Scope, id: string): Promise<PaymentDetail> {
  const payment = await allowedPayment(ctx, scope, id);
  const [merchant, customer, refunds, disputes, lines, [row]] = await Promise.all([
    merchantById(ctx, payment.merchantId),
    ctx.db.customer.findUniqueOrThrow({ where: { id: payment.customerId }, select: { ...PERSON.select, guest: true } }),
    refundRows(ctx, { paymentId: id }),
    disputeRows(ctx, { paymentId: id }),
    refundableLines(ctx, ctx.db, payment),
    paymentRows(ctx, [id]),
  ]);
  const { state, channel } = orNotFound(row, "payment");
  const { sealedLineItems: _sealed, ...shown } = payment;
  return {
    ...shown,
    state,
    paidAt: paidAt(payment),
    lines,
    lineRefundCards: healthcareFirst(currentAllocations(payment)).map((card) => {
      const { cents, blockedBy } = refundLimitOf(card.id, refundableCents(card), disputes);
      return { id: card.id, left: blockedBy ? refundableCents(card) : cents };
    }),
    merchantName: merchant.name,
    reportedChannel: channel,
    customer,
    allocations: payment.allocations.map((allocation) => allocationDetail(payment, allocation, disputes, state)),
    refunds,
    disputes,
    timeline: await timelineOf(ctx, payment, refunds, disputes),
    canCancel: canCancel(payment),
    receiptUrl: receiptUrlOf(ctx, payment),
  };
}

export async function allowedPayment(ctx: Context, { allowed }: Scope, id: string): Promise<Payment> {
  const payments = await loadPayments(ctx, [id]);
  return orNotFound(
    payments.find(({ merchantId }) => merchantId === (allowed.merchantId ?? merchantId)),
    "payment",
  );
}
