import { z } from "zod";
import { type Itemization, PayoutStatus } from "@/prisma/generated/enums";
import type { PayoutRow } from "./queries";
import { TRANSACTION_TYPES, type TransactionRow } from "./transactions";

const NOT_ITEMIZED: Record<Itemization, string | null> = {
  ITEMIZED: null,
  WAITING: "The processor has not yet said which transactions are in this payout",
  READING: "This payout’s transactions are still being read from the processor",
  MANUAL: "This payout was made by hand, and the processor says which transactions are in automatic payouts only",
  UNAVAILABLE: "The processor does not say which transactions are in this payout",
  MISMATCH: "The transactions that the processor lists for this payout do not add up to its amount",
};

/** Null if it is itemized. */
export function whyNotItemized({ itemization }: Pick<PayoutRow, "itemization">): string | null {
  return NOT_ITEMIZED[itemization];
}

const sum = (meaning: string) => z.int().nullable().describe(`${meaning} Null unless it is itemized.`);

export const payoutReply = z
  .object({
    id: z.guid(),
    amount: z.int().describe("grossAmount - feeAmount - refundAmount - disputeAmount + otherAmount."),
    status: z.enum(PayoutStatus).describe("PAID can become FAILED."),
    arrivalDate: z.iso.date().describe("The day on which the bank is expected to have it."),
    traceId: z.string().nullable().describe("The bank's reference for it, which can come ten days late."),
    grossAmount: sum("The payments in it."),
    feeAmount: sum("All fees."),
    refundAmount: sum("Refunds and credits, less those that bounced."),
    disputeAmount: sum("What disputes took, less what was won back."),
    otherAmount: sum("All else, such as a failed payout that came back. Negative if it took money."),
    notItemizedReason: z.string().optional().describe("Why its transactions cannot be listed, if they cannot."),
  })
  .meta({
    id: "Payout",
    description: "A deposit at the bank, or this merchant's part of one that several share. Amounts are in cents.",
  });
export type PayoutView = z.output<typeof payoutReply>;

export function payoutView(payout: PayoutRow): PayoutView {
  const { id, amount, status, arrivalDate, traceId } = payout;
  const { grossAmount, feeAmount, refundAmount, disputeAmount, otherAmount } = payout;
  const notItemizedReason = whyNotItemized(payout);
  return {
    id,
    amount,
    status,
    arrivalDate,
    traceId,
    grossAmount,
    feeAmount,
    refundAmount,
    disputeAmount,
    otherAmount,
    ...(notItemizedReason && { notItemizedReason }),
  };
}

export const transactionReply = z
  .object({
    id: z.guid(),
    type: z.enum(TRANSACTION_TYPES),
    amount: z.int().describe("Negative if it took money from the payout, as a refund does."),
    feeAmount: z.int(),
    netAmount: z.int().describe("amount - feeAmount. These sum to the payout's amount."),
    paymentId: z.guid().nullable(),
    refundId: z.guid().nullable(),
    disputeId: z.guid().nullable(),
    merchantTransactionId: z.string().nullable().describe("The payment's, or a credit's own."),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: "PayoutTransaction" });
export type TransactionView = z.output<typeof transactionReply>;

export function transactionView(transaction: TransactionRow): TransactionView {
  const { id, type, amount, feeAmount, netAmount, paymentId, refundId, disputeId, merchantTransactionId } = transaction;
  const createdAt = transaction.createdAt.toISOString();
  return { id, type, amount, feeAmount, netAmount, paymentId, refundId, disputeId, merchantTransactionId, createdAt };
}
