import { z } from "zod";
import { cancelPayment, capturePayment } from "../payments/holds";
import { type Payment, type PaymentStatus, sumOf } from "../payments/model";
import { cancelRequest } from "../payments/requests";
import type { Context } from "../platform/context";
import { cents, text, uuid } from "../platform/fields";
import { Problem } from "../platform/problems";
import type { Actor } from "../staff/audit";
import type { Scope } from "../staff/scope";
import { inDollars, staffCaller } from "./acting";
import { allowedPayment } from "./records";

/** What to take from, or give back to, each of a payment's cards. */
export const cardAmounts = z
  .array(z.object({ id: uuid, amount: cents() }))
  .min(1, "must name a card")
  .max(2)
  .refine(([first, second]) => first?.id !== second?.id, "must not name a card twice");

export const captureOrder = z.object({ id: uuid, cards: cardAmounts });
export const cancelOrder = z.object({
  id: uuid,
  reason: cancelRequest.shape.paymentCancellationReason,
  note: z.string().trim().pipe(text(0, 500)).optional(),
});

const WHY_NOT: Record<PaymentStatus, string> = {
  INITIATED: "it is still being processed",
  PENDING: "it is still being processed",
  AUTHORIZED: "that card is not part of it",
  ACCEPTED: "the debit is already on its way to the bank",
  COMPLETED: "the money has already been taken",
  FAILED: "it has failed, and no money is held",
  CANCELLED: "it has been cancelled",
};

/** Says why in the words of the dashboard, from the payment as it now is. */
async function orExplain(
  ctx: Context,
  scope: Scope,
  id: string,
  verb: string,
  acting: Promise<Payment>,
): Promise<Pick<Payment, "status" | "capturedAmount">> {
  try {
    const { status, capturedAmount } = await acting;
    return { status, capturedAmount };
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== "wrong-state") throw error;
    const { status, cancellationReason } = await allowedPayment(ctx, scope, id);
    const why = cancellationReason === "EXPIRED" ? "its hold has lapsed" : WHY_NOT[status];
    throw new Problem("wrong-state", `This payment can’t be ${verb}: ${why}`);
  }
}

/** A card that is left out is released. */
export async function capture(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, cards }: z.output<typeof captureOrder>,
): ReturnType<typeof orExplain> {
  const payment = await allowedPayment(ctx, scope, id);
  const overdrawn = payment.allocations.find((held) =>
    cards.some((card) => card.id === held.id && card.amount > held.authorizedAmount),
  );
  if (overdrawn && payment.status === "AUTHORIZED")
    throw new Problem(
      "amount-out-of-range",
      `The card ending in ${overdrawn.last4} holds only ${inDollars(overdrawn.authorizedAmount)}`,
    );
  const detail = { amount: sumOf(cards, ({ amount }) => amount) };
  const caller = await staffCaller(ctx, actor, payment.merchantId, () => ({
    action: "payment.captured",
    recordType: "payment",
    recordId: id,
    detail,
  }));
  return orExplain(ctx, scope, id, "captured", capturePayment(ctx, caller, id, { paymentAllocations: cards }));
}

export async function cancel(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, reason, note }: z.output<typeof cancelOrder>,
): ReturnType<typeof orExplain> {
  const { merchantId } = await allowedPayment(ctx, scope, id);
  const caller = await staffCaller(ctx, actor, merchantId, () => ({
    action: "payment.cancelled",
    recordType: "payment",
    recordId: id,
    detail: { reason },
  }));
  const request = { paymentCancellationReason: reason, paymentCancellationMessage: note || undefined };
  return orExplain(ctx, scope, id, "cancelled", cancelPayment(ctx, caller, id, request));
}
