import { z } from "zod";
import { cancelPayment } from "@/server/core/payments/cancel";
import { capturePayment } from "@/server/core/payments/capture";
import type { Payment, PaymentStatus } from "@/server/core/payments/model";
import { cancelRequest } from "@/server/core/payments/requests";
import type { Context } from "@/server/platform/context";
import { typedText, uuid } from "@/server/platform/fields";
import { cents, formatDollars, sumOf } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";
import type { Actor } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { apiCallerForStaff } from "../api-caller-for-staff";
import { allowedPayment } from "./detail";

/** What to take from, or give back to, each of a payment's cards. */
export const allocationAmounts = z
  .array(z.object({ id: uuid, amount: cents() }))
  .min(1, "must name a card")
  .max(2)
  .refine(([first, second]) => first?.id !== second?.id, "must not name a card twice");

export const captureInput = z.object({ id: uuid, cards: allocationAmounts });

const noPart = z.never("cannot be given, since a cancel releases everything. Capture what is owed instead").optional();
export const cancelInput = z.object({
  amount: noPart,
  cards: noPart,
  id: uuid,
  reason: cancelRequest.shape.paymentCancellationReason,
  note: typedText(0, 500).optional(),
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

/** Turns a "wrong-state" refusal into the dashboard's own explanation, from the payment as it now is. */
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
  { id, cards }: z.output<typeof captureInput>,
): ReturnType<typeof orExplain> {
  const payment = await allowedPayment(ctx, scope, id);
  const overdrawn = payment.allocations.find((allocation) =>
    cards.some((card) => card.id === allocation.id && card.amount > allocation.authorizedAmount),
  );
  if (overdrawn && payment.status === "AUTHORIZED")
    throw new Problem(
      "amount-out-of-range",
      `The card ending in ${overdrawn.last4} holds only ${formatDollars(overdrawn.authorizedAmount)}`,
    );
  const detail = { amount: sumOf(cards, ({ amount }) => amount) };
  const apiCaller = await apiCallerForStaff(ctx, actor, payment.merchantId, () => ({
    action: "payment.captured",
    recordType: "payment",
    recordId: id,
    detail,
  }));
  return orExplain(ctx, scope, id, "captured", capturePayment(ctx, apiCaller, id, { paymentAllocations: cards }));
}

export async function cancel(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, reason, note }: z.output<typeof cancelInput>,
): ReturnType<typeof orExplain> {
  const { merchantId } = await allowedPayment(ctx, scope, id);
  const apiCaller = await apiCallerForStaff(ctx, actor, merchantId, () => ({
    action: "payment.cancelled",
    recordType: "payment",
    recordId: id,
    detail: { reason },
  }));
  const request = { paymentCancellationReason: reason, paymentCancellationMessage: note || undefined };
  return orExplain(ctx, scope, id, "cancelled", cancelPayment(ctx, apiCaller, id, request));
}
