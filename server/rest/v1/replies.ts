import { z } from "zod";
import { paymentReply } from "@/server/core/payments/view";
import { usedMethodReply } from "@/server/core/wallet/view";
import { errorReply } from "@/server/outside/processor/views";
import { metadata } from "@/server/platform/fields";

export const v1PaymentReply = paymentReply
  .omit({ paymentAllocations: true, merchant: true, customer: true, timeline: true })
  .extend({
    merchantId: z.guid(),
    customerId: z.guid(),
    paymentType: z.enum(["PRE_AUTH", "SALE"]),
    currencyCode: z.literal("usd"),
    metadata,
    vendor: z.literal("STRIPE"),
    vendorMerchantId: z.string().nullable(),
    vendorPaymentId: z.string().nullable(),
    paymentMethodId: z.guid().nullable(),
    paymentMethod: usedMethodReply.nullable(),
    error: errorReply.nullable(),
  })
  .meta({ id: "FlatPayment", description: "A payment with its one method. Of a split, it shows the first." });
export type V1PaymentView = z.output<typeof v1PaymentReply>;

const flattened = new Map<z.ZodType, z.ZodType>([[paymentReply, v1PaymentReply]]);

/** The schema of what `asV1` makes of a v2 reply. */
export function v1ReplyOf(reply: z.ZodType): z.ZodType {
  if (!flattened.has(reply) && reply instanceof z.ZodObject && "payment" in reply.shape) {
    const payment =
      reply.shape.payment instanceof z.ZodOptional ? v1PaymentReply.optional() : v1PaymentReply.nullable();
    const id = `Flat${reply.meta()?.id}`;
    flattened.set(reply, reply.extend({ paymentId: z.guid().optional(), payment }).meta({ id }));
  }
  return flattened.get(reply) ?? reply;
}
