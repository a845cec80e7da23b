import { z } from "zod";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import { createRefund } from "@/server/core/refunds/create";
import { findRefundByTransaction } from "@/server/core/refunds/queries";
import type { RefundRequest } from "@/server/core/refunds/requests";
import type { Context } from "@/server/platform/context";
import { blankable, text, typedText, uuid } from "@/server/platform/fields";
import { formatDollars } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";
import type { Actor } from "@/server/staff/audit";
import { STAFF_REFUND_REASONS, type StaffRefundReason } from "../lists/labels";

export const MAX_NOTE_LENGTH = 500;

export const refundGrounds = z.object({
  reason: z.enum(STAFF_REFUND_REASONS),
  note: blankable(typedText(1, MAX_NOTE_LENGTH)),
});
export type RefundGrounds = z.output<typeof refundGrounds>;

/** The reason that the API and the processor are given. */
export function apiReasonOf(reason: StaffRefundReason): NonNullable<RefundRequest["reason"]> {
  return reason === "WRONG_AMOUNT" ? "REQUESTED_BY_CUSTOMER" : reason;
}

/** The dialog makes the transaction id once, so that sending again after a lost reply finds the first refund. */
export const refundFields = refundGrounds.extend({ id: uuid, merchantTransactionId: text(1, 50) });

export interface Refunded {
  id: string;
  status: string;
  amount: number;
}

/**
 * Refunds for a member of staff. The API would store even a refused refund and send its webhook, so a known `refusal`
 * is thrown first and nothing changes. A repeat of a refund that was made returns that refund.
 */
export async function refundOnce(
  ctx: Context,
  actor: Actor,
  apiCaller: ApiCaller,
  { reason, note, ...asked }: Omit<RefundRequest, "reason"> & RefundGrounds & { amount: number },
  refusal: string | null,
): Promise<Refunded> {
  const request = { ...asked, reason: apiReasonOf(reason) };
  const { merchantTransactionId, paymentId = null, amount } = request;
  async function earlier(): Promise<Refunded | null> {
    const made = await findRefundByTransaction(ctx.db, apiCaller.merchant.id, merchantTransactionId ?? "");
    if (!made || made.status === "FAILED") return null;
    if (made.amount !== amount || made.paymentId !== paymentId)
      throw new Problem(
        "duplicate-refund",
        `An earlier try already refunded ${formatDollars(made.amount)}. Close this dialog and start again to refund more`,
      );
    return { id: made.id, status: made.status, amount };
  }
  try {
    if (refusal) throw new Problem("wrong-state", refusal);
    const { id, status } = await createRefund(
      ctx,
      { ...apiCaller, refundedBy: { staffId: actor.id, reason, note } },
      request.lineItems ? { ...request, amount: undefined } : request,
    );
    return { id, status, amount };
  } catch (error) {
    return (error instanceof Problem && (await earlier())) || Promise.reject(error);
  }
}
