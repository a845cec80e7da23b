import { z } from "zod";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import { createRefund } from "@/server/core/refunds/create";
import { findRefundByTransaction } from "@/server/core/refunds/queries";
import { REFUND_REASONS, type RefundRequest } from "@/server/core/refunds/requests";
import type { Context } from "@/server/platform/context";
import { text, uuid } from "@/server/platform/fields";
import { formatDollars } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";

/** The dialog makes the transaction id once, so that sending again after a lost reply finds the first refund. */
export const refundFields = z.object({ id: uuid, merchantTransactionId: text(1, 50), reason: z.enum(REFUND_REASONS) });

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
  apiCaller: ApiCaller,
  request: RefundRequest & { amount: number },
  refusal: string | null,
): Promise<Refunded> {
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
      apiCaller,
      request.lineItems ? { ...request, amount: undefined } : request,
    );
    return { id, status, amount };
  } catch (error) {
    return (error instanceof Problem && (await earlier())) || Promise.reject(error);
  }
}
