import { createHash, randomBytes } from "node:crypto";
import { currentAllocations, isUnpaid, type Payment } from "@/server/core/payments/model";
import { findPaymentByTransaction } from "@/server/core/payments/repository";
import { refundableCents } from "@/server/core/refunds/plan";
import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { invalidField } from "@/server/platform/problems";
import { paymentRows } from "../payments/list";

const MAX_TAKES = 20;
/** Leaves room for the take's number in a merchantTransactionId's 50 characters. */
const MAX_STEM_LENGTH = 47;

/** Short enough to read to the caller. */
function newReference(): string {
  return `TEL-${randomBytes(6)
    .toString("hex")
    .toUpperCase()
    .replace(/.{4}(?!$)/g, "$&-")}`;
}

/** "INV-7~2". It follows from the reference, so that two agents who take one again at once meet on one payment. */
function transactionIdOf(reference: string, take: number): string {
  const digest = createHash("sha256").update(reference).digest("hex").slice(0, 8);
  const start = reference.slice(0, MAX_STEM_LENGTH - digest.length).replace(/[\ud800-\udbff]$/, "");
  return `${reference.length <= MAX_STEM_LENGTH ? reference : start + digest}~${take}`;
}

/** It was paid or held, and all of that has gone back or is on its way. */
export async function isGivenBack(ctx: Context, payment: Payment): Promise<boolean> {
  if (payment.status === "CANCELLED") return !isUnpaid(payment);
  if (payment.status !== "COMPLETED") return false;
  if (sumOf(currentAllocations(payment), refundableCents) === 0) return true;
  return (await paymentRows(ctx, [payment.id]))[0]?.state === "RETURNED";
}

/**
 * The ids of a new payment. A reference whose payments were all given back is taken again, under an id of its own. If
 * it belongs to another caller, or a payment of it stands, creating the session refuses the id that this gives.
 */
export async function idsFor(
  ctx: Context,
  merchantId: string,
  callerId: string,
  typed: string | undefined,
): Promise<{ merchantTransactionId: string; reference?: string }> {
  if (!typed) return { merchantTransactionId: newReference() };
  const isSpent = async (payment: Payment | null): Promise<boolean> =>
    payment?.customerId === callerId && isGivenBack(ctx, payment);
  const first = await findPaymentByTransaction(ctx, merchantId, typed);
  if (!first || !(await isSpent(first)))
    return { merchantTransactionId: typed, reference: first?.reference ?? undefined };
  const reference = first.reference ?? first.merchantTransactionId;
  for (let take = 2; take <= MAX_TAKES; take++) {
    const merchantTransactionId = transactionIdOf(reference, take);
    if (!(await isSpent(await findPaymentByTransaction(ctx, merchantId, merchantTransactionId))))
      return { merchantTransactionId, reference };
  }
  throw invalidField("/reference", `This reference has been taken ${MAX_TAKES} times. Use another`);
}
