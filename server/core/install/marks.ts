import { z } from "zod";
import { Channel, MethodType, PayerKind } from "@/prisma/generated/enums";
import type { Charge, Mark, ProcessorRefund } from "@/server/outside/processor/types";
import { hashSecret } from "@/server/platform/secrets";

/**
 * What goes to the processor with each call that moves money, so that a restored database can be rebuilt from there.
 * It is Tandem's own ids, amounts and switches: nothing that says who the patient is or what care they had, and no
 * credential. Marks outlive versions and keys, so they are not encrypted, and a field may be added only as optional.
 */

const id = z.guid();
const cents = z.int().nonnegative();

const owners = z.object({
  merchantId: id,
  groupId: id,
  connectedAccountId: z.string().nullable(),
  customerId: id,
  merchantTransactionId: z.string(),
  source: z.string().nullable(),
  createdAt: z.iso.datetime(),
});

const markedMethod = z.object({
  token: z.string(),
  type: z.enum(MethodType),
  /** Its id in the wallet, if it is there. */
  id: id.nullable(),
});

const markedAllocation = z.object({
  id,
  attempt: z.int(),
  position: z.int(),
  topUp: z.boolean(),
  amount: cents,
  amountToCapture: cents.nullable(),
  method: markedMethod,
});

/** A payment with its current allocations, as it stood when a charge was begun. */
const paymentMark = owners.extend({
  id,
  attempt: z.int(),
  /** The number that the attempt began with, and the digests of its checkout session and of that one's parent. */
  begunAs: z.int(),
  checkouts: z.array(z.string()),
  amount: cents,
  authorizeCard: z.boolean(),
  partialAuthorization: z.boolean(),
  shopperPresent: z.boolean(),
  payer: z.enum(PayerKind).nullable(),
  channel: z.enum(Channel),
  applicationFeeRate: z.object({ basisPoints: z.int().nonnegative(), cents }).optional(),
  allocations: z.array(markedAllocation),
});

/** The cents to capture by allocation, null for all. It holds no time, so a capture that is asked for again is the same call. */
const captureMark = z.record(id, cents.nullable());

const refundMark = owners.extend({
  id,
  paymentId: id.nullable(),
  reason: z.string().nullable(),
  /** The card of a credit. */
  method: markedMethod.nullable(),
  allocations: z.array(z.object({ id, allocationId: id.nullable(), amount: cents })),
  /** In a refund by line: each line's position, and its cents. */
  lines: z.array(z.tuple([z.int(), cents])),
});

export type MarkedOwners = z.output<typeof owners>;
export type MarkedMethod = z.output<typeof markedMethod>;
export type PaymentMark = z.output<typeof paymentMark>;
export type CaptureMark = z.output<typeof captureMark>;
export type RefundMark = z.output<typeof refundMark>;

/** Null for another install's mark, and for one that was edited at the processor. */
function factsOf<Facts>(schema: z.ZodType<Facts>, installId: string, mark: Mark | null): Facts | null {
  return mark?.installId === installId ? (schema.safeParse(mark.facts).data ?? null) : null;
}

export function paymentMarkOf(installId: string, { mark }: Charge): PaymentMark | null {
  return factsOf(paymentMark, installId, mark);
}

export function captureMarkOf(installId: string, charge: Charge): CaptureMark | null {
  return factsOf(captureMark, installId, charge.captureMark);
}

export function refundMarkOf(installId: string, { mark }: ProcessorRefund): RefundMark | null {
  return factsOf(refundMark, installId, mark);
}

/** A session's id is a credential. This tells the session, and does not open it. */
export function checkoutDigest(sessionId: string): string {
  return hashSecret(`mark ${sessionId}`).slice(0, 24);
}
