import { z } from "zod";
import { metadata, text, unlessBlank, uuid } from "@/server/platform/fields";
import { cents } from "@/server/platform/money";
import { customerRequest } from "../customers/requests";
import { agent } from "../merchants/agent";
import { MAX_LINE_ITEMS, refuseRepeatedIds } from "../payments/line-items";

export const REFUND_REASONS = ["REQUESTED_BY_CUSTOMER", "DUPLICATE", "FRAUDULENT"] as const;

const paymentMethodId = text(1, 100).optional();

export const lineRefunds = z
  .array(
    z.object({ id: text(1, 50), amount: cents().optional().describe("All that is left of the line, if left out.") }),
  )
  .min(1)
  .max(MAX_LINE_ITEMS)
  .superRefine(refuseRepeatedIds);
export type LineRefund = z.output<typeof lineRefunds>[number];

export const refundRequest = z
  .object({
    paymentId: uuid.optional().describe("The payment to refund. Leave it out for a credit."),
    merchantTransactionId: text(1, 50)
      .optional()
      .describe("Required. Your id for this refund, which a repeat cannot use again."),
    reason: unlessBlank(z.enum(REFUND_REASONS)),
    refundAllocations: z
      .array(
        z.object({
          paymentAllocationId: uuid.optional(),
          paymentMethodId: paymentMethodId.describe("The saved card that takes a credit."),
          amount: cents().optional(),
        }),
      )
      .max(2)
      .optional()
      .describe("What to refund to each card. With no amount anywhere, all that remains is refunded."),
    lineItems: lineRefunds
      .optional()
      .describe("The payment's lines to refund, in place of an amount or allocations. Tandem chooses the cards."),
    metadata: metadata.optional(),
    agent: agent.optional(),
    customer: customerRequest.optional(),
    amount: cents().optional().describe("Older form: taken from the allocations in order."),
    paymentMethodId: paymentMethodId.describe("Older form of a credit's card."),
    merchantRefundId: unlessBlank(text(1, 50)).describe("Older name of merchantTransactionId."),
  })
  .meta({ id: "RefundRequest" });
export type RefundRequest = z.output<typeof refundRequest>;
