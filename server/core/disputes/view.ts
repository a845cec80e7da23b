import { z } from "zod";
import type { Dispute } from "@/prisma/generated/client";
import { DisputeStatus } from "@/prisma/generated/enums";

export type DisputeOfPayment = Dispute & { payment: { merchantTransactionId: string } };

export const disputeReply = z
  .object({
    id: z.guid(),
    paymentId: z.guid(),
    merchantTransactionId: z.string().describe("The payment's."),
    paymentAllocationId: z.guid(),
    amount: z.int(),
    reason: z.string().describe("The processor's word, such as fraudulent or product_not_received."),
    status: z.enum(DisputeStatus),
    isInquiry: z
      .boolean()
      .describe("The bank only asks about the charge. It can be refunded, which closes the inquiry."),
    dueBy: z.iso.datetime().nullable().describe("The last moment for an answer. Null if the bank allows none."),
    evidenceSubmittedAt: z.iso.datetime().nullable().describe("When it was last answered. Null if it has not been."),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: "Dispute" });
export type DisputeView = z.output<typeof disputeReply>;

export function disputeView(dispute: DisputeOfPayment): DisputeView {
  const { id, paymentId, allocationId, amount, reason, status, isInquiry, createdAt } = dispute;
  return {
    id,
    paymentId,
    merchantTransactionId: dispute.payment.merchantTransactionId,
    paymentAllocationId: allocationId,
    amount,
    reason,
    status,
    isInquiry,
    dueBy: dispute.dueBy?.toISOString() ?? null,
    evidenceSubmittedAt: dispute.evidenceSubmittedAt?.toISOString() ?? null,
    createdAt: createdAt.toISOString(),
  };
}
