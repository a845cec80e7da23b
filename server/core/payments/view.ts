import { z } from "zod";
import { PaymentStatus } from "@/prisma/generated/enums";
import type { HealthcareAmounts } from "@/server/outside/processor/types";
import { errorReply, errorView, nextActionReply } from "@/server/outside/processor/views";
import type { Context } from "@/server/platform/context";
import { metadata } from "@/server/platform/fields";
import { agent } from "../merchants/agent";
import type { Merchant } from "../merchants/merchants";
import { consentReply } from "../wallet/consent";
import { cardCategoriesOf } from "../wallet/medications";
import { usedMethodReply, usedMethodView } from "../wallet/view";
import { feeOfAllocation, feeOfPayment } from "./fees";
import { lineItemReply } from "./line-items";
import { type Allocation, currentAllocations, attemptsLeft, type Payment, TIMELINE_TYPES } from "./model";
import { receiptUrlOf } from "./receipt-link";
import { paymentDetails, type PaymentDetails } from "./requests";
import { lineItemViews } from "./sealed-lines";

const amounts = {
  authorizedAmount: z.int().describe("What the issuer approved, which a partial approval leaves below amount."),
  capturedAmount: z.int(),
  refundedAmount: z.int(),
  feeAmount: z
    .int()
    .nullable()
    .describe(
      "The processor's fee or, for a connected account, the application fee. Null until it is known, and for a checkout's holder.",
    ),
  netAmount: z.int().nullable().describe("What was captured less feeAmount, before refunds and disputes."),
};

export const allocationReply = z
  .object({
    id: z.guid(),
    amount: z.int(),
    ...amounts,
    status: z
      .enum([...Object.values(PaymentStatus), "ROLLED_BACK"])
      .describe("ROLLED_BACK: undone because the other allocation failed."),
    paymentMethod: usedMethodReply,
    vendorPaymentId: z.string().nullable().describe("The processor's id for this charge."),
    paymentDetails: paymentDetails.nullable(),
    paymentCancellationReason: z.string().optional(),
    nextAction: nextActionReply.optional(),
    error: errorReply.optional(),
    remediation: z
      .object({ type: z.enum(["CANCELLATION", "REFUND"]), message: z.string() })
      .optional()
      .describe("How a ROLLED_BACK allocation was undone."),
  })
  .meta({ id: "PaymentAllocation", description: "One method's share of a payment." });
export type AllocationView = z.output<typeof allocationReply>;

export const paymentReply = z
  .object({
    id: z.guid(),
    merchantTransactionId: z.string(),
    status: z
      .enum(PaymentStatus)
      .describe("PENDING has no outcome yet. AUTHORIZED is held. ACCEPTED is a bank debit under way."),
    amount: z.int(),
    ...amounts,
    currencyCode: z.literal("USD"),
    attempt: z.int().describe("The latest attempt's number, which each new one raises."),
    attemptsRemaining: z.int().describe("Of five under this merchantTransactionId. A set-up fault uses none."),
    authorizeCard: z.boolean(),
    partialAuthorization: z.boolean(),
    description: z.string().nullable(),
    statementDescriptorSuffix: z.string().nullable(),
    paymentDateUtc: z.iso.datetime().describe("When the first attempt began."),
    holdExpiresAt: z.iso.datetime().nullable().describe("Capture before this, or the hold lapses."),
    paymentCancellationReason: z.string().nullable(),
    paymentCancellationMessage: z.string().nullable(),
    metadata: metadata.nullable(),
    paymentDetails: paymentDetails.nullable(),
    lineItems: z.array(lineItemReply).optional().describe("The latest attempt's, if it has any."),
    receiptUrl: z
      .url()
      .nullable()
      .optional()
      .describe(
        "The lasting receipt of a paid or held payment. Anyone who has it can read it, so keep it out of logs.",
      ),
    vendor: z
      .object({ name: z.literal("STRIPE"), merchantId: z.string().nullable() })
      .describe("The processor, and the merchant's connected account there."),
    merchant: z.object({ id: z.guid(), groupId: z.guid(), name: z.string() }),
    customer: z.object({ id: z.guid() }),
    bill: z
      .object({ id: z.guid(), reference: z.string() })
      .optional()
      .describe("The patient's bill that it pays toward, if any."),
    agent: agent.nullable(),
    consent: consentReply.nullable(),
    nextAction: nextActionReply.optional(),
    paymentAllocations: z
      .array(allocationReply)
      .optional()
      .describe("The latest attempt's. Absent if a rule refused that attempt."),
    timeline: z.array(
      z.object({
        at: z.iso.datetime(),
        type: z.enum(TIMELINE_TYPES),
        attempt: z.int(),
        paymentAllocationId: z.guid().optional(),
        amount: z.int().optional(),
        detail: z.string().optional(),
      }),
    ),
  })
  .meta({ id: "Payment", description: "One bill, over all its attempts. Amounts are in cents." });
export type PaymentView = z.output<typeof paymentReply>;

const REMEDIATION_MESSAGES = {
  CANCELLATION:
    "This paymentAllocation was canceled because another paymentAllocation failed. Split payments are atomic—all paymentAllocations must succeed",
  REFUND:
    "This paymentAllocation was refunded because another paymentAllocation failed. Split payments are atomic—all paymentAllocations must succeed",
};

export function paymentDetailsView(healthcare: HealthcareAmounts | null): PaymentDetails | null {
  if (!healthcare) return null;
  const { qualified, prescription, vision } = healthcare;
  const iias = { qualifiedAmount: qualified, qualifiedAmountDetails: { prescriptionAmount: prescription } };
  return { healthcare: { iias, visionAmount: vision } };
}

export function allocationStatus(allocation: Allocation, paymentStatus: PaymentStatus): AllocationView["status"] {
  const { state, error, remediation } = allocation;
  if (error) return "FAILED";
  const isUndone = state === "CANCELLED" || state === "REFUNDED" || paymentStatus === "FAILED";
  if (remediation && isUndone) return "ROLLED_BACK";
  if (state === "AUTHORIZED") return paymentStatus === "AUTHORIZED" ? state : "PENDING";
  return state === "COMPLETED" || state === "ACCEPTED" || state === "CANCELLED" ? state : "PENDING";
}

export function remediationView(
  { remediation: type }: Allocation,
  status: AllocationView["status"],
): Pick<AllocationView, "remediation"> {
  return type && status === "ROLLED_BACK" ? { remediation: { type, message: REMEDIATION_MESSAGES[type] } } : {};
}

export function allocationView(ctx: Context, allocation: Allocation, payment: Payment): AllocationView {
  const { error, nextAction, method, methodExtras } = allocation;
  const status = allocationStatus(allocation, payment.status);
  return {
    id: allocation.id,
    amount: allocation.amount,
    authorizedAmount: allocation.authorizedAmount,
    capturedAmount: allocation.capturedAmount,
    refundedAmount: allocation.refundedAmount,
    ...feeOfAllocation(payment, allocation),
    status,
    paymentMethod: usedMethodView(
      allocation.paymentMethodId,
      method,
      cardCategoriesOf(ctx, method, methodExtras?.sealedMedication),
    ),
    vendorPaymentId: allocation.processorPaymentId,
    paymentDetails: paymentDetailsView(allocation.healthcare),
    ...(status === "CANCELLED" &&
      allocation.cancellationReason && { paymentCancellationReason: allocation.cancellationReason }),
    ...(nextAction && { nextAction }),
    ...(error && { error: errorView(error) }),
    ...remediationView(allocation, status),
  };
}

export function paymentView(ctx: Context, payment: Payment, merchant: Merchant): PaymentView {
  const current = currentAllocations(payment);
  const allocations = current.map((allocation) => allocationView(ctx, allocation, payment));
  const nextAction = allocations.find((allocation) => allocation.nextAction)?.nextAction;
  const lineItems = lineItemViews(ctx, payment);
  const isCancelled = payment.status === "CANCELLED";
  return {
    id: payment.id,
    merchantTransactionId: payment.merchantTransactionId,
    status: payment.status,
    amount: payment.amount,
    authorizedAmount: payment.authorizedAmount,
    capturedAmount: payment.capturedAmount,
    refundedAmount: payment.refundedAmount,
    ...feeOfPayment(payment),
    currencyCode: "USD",
    attempt: payment.attempt,
    attemptsRemaining: attemptsLeft(payment),
    authorizeCard: payment.authorizeCard,
    partialAuthorization: payment.partialAuthorization,
    description: payment.description,
    statementDescriptorSuffix: payment.statementDescriptorSuffix,
    paymentDateUtc: payment.createdAt.toISOString(),
    holdExpiresAt: payment.holdExpiresAt?.toISOString() ?? null,
    paymentCancellationReason: isCancelled ? payment.cancellationReason : null,
    paymentCancellationMessage: isCancelled ? payment.cancellationMessage : null,
    metadata: Object.keys(payment.metadata).length > 0 ? payment.metadata : null,
    paymentDetails: paymentDetailsView(payment.healthcare),
    ...(lineItems && { lineItems }),
    receiptUrl: receiptUrlOf(ctx, payment),
    vendor: { name: "STRIPE", merchantId: payment.connectedAccountId },
    merchant: { id: merchant.id, groupId: merchant.groupId, name: merchant.name },
    customer: { id: payment.customerId },
    ...(payment.billId && { bill: { id: payment.billId, reference: payment.billReference ?? "" } }),
    agent: payment.agent,
    consent: current[0]?.consent ?? null,
    ...(nextAction && { nextAction }),
    ...(allocations.length > 0 && { paymentAllocations: allocations }),
    timeline: payment.timeline,
  };
}
