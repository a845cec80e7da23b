import type { Context } from "@/server/platform/context";
import { lockNames } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Problem } from "@/server/platform/problems";
import { allOf, select, sql, type Sql } from "@/server/platform/sql";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { ofMerchant } from "../lists/read-list";
import { allowedPayment } from "../payments/detail";

/** A connected account's money that has come to rest in the operator's balance. Tandem makes no transfer of its own. */

export interface TransferDue {
  /** The payment's. */
  id: string;
  merchantTransactionId: string;
  merchantName: string;
  connectedAccountId: string;
  /** Negative if the operator made a transfer, and a later refund was then paid from the operator's own money. */
  amount: number;
  /** Otherwise the payment's transfer was reversed by hand, as for a dispute that has since been won. */
  hasBounced: boolean;
  /** How many transfers admins have recorded. It is sent back with the next, so that two presses record one. */
  recorded: number;
}

/**
 * What the operator holds of a payment is all that came in for it, less all that went out. It is summed afresh, because
 * a second try at a refund may take its money from the merchant again or from what is held, as the transfer allows.
 * A reversal by hand is the operator's to keep as far as a dispute has cost it. The money of a rollback that bounces is
 * the patient's and never the merchant's, so only the cards that paid a completed payment count.
 */
function due(condition: Sql): Sql {
  return sql`
    SELECT t.id, t."merchantId", t."merchantTransactionId", t."connectedAccountId", back.at, back."hasBounced", owed.*
    FROM (
      SELECT "paymentId", min("createdAt") AS at, bool_or(kind = 'REFUND') AS "hasBounced" FROM balance_transactions
      WHERE "merchantId" IS NULL AND amount > 0 AND (kind = 'REFUND' OR kind = 'TRANSFER' AND source ->> 'refundId' IS NULL)
      GROUP BY 1
    ) back
    JOIN payments t ON t.id = back."paymentId",
    LATERAL (
      SELECT coalesce(sum(b.amount) FILTER (WHERE b.kind IN ('CHARGE', 'REFUND', 'TRANSFER')), 0) AS held,
        coalesce(sum(b.amount) FILTER (WHERE b.kind = 'TRANSFER' AND b.amount > 0 AND b.source ->> 'refundId' IS NULL), 0) AS reversed,
        coalesce(-sum(b.amount) FILTER (WHERE b.kind = 'DISPUTE'), 0) AS disputed
      FROM balance_transactions b JOIN allocations a ON a.id = b."allocationId" AND a.current
      WHERE b."paymentId" = t.id AND b."merchantId" IS NULL
    ) sums,
    LATERAL (
      SELECT (greatest(sums.held - least(sums.reversed, greatest(sums.disputed, 0)), 0) - coalesce(sum(h.amount), 0))::int AS amount,
        count(*)::int AS recorded
      FROM hand_transfers h WHERE h."paymentId" = t.id
    ) owed
    WHERE t.status = 'COMPLETED' AND t."connectedAccountId" IS NOT NULL AND owed.amount <> 0 AND ${condition}`;
}

export function transfersDue({ merchantId, allowed }: Scope): Sql {
  return due(allOf([ofMerchant(merchantId), sql`${!allowed.merchantId}::boolean`]));
}

export function transferDueRows(ctx: Context, ids: string[]): Promise<TransferDue[]> {
  return select(
    ctx,
    sql`SELECT d.id, d."merchantTransactionId", m.name AS "merchantName", d."connectedAccountId", d.amount, d."hasBounced", d.recorded
      FROM (${due(sql`t.id = ANY(${ids}::uuid[])`)}) d JOIN merchants m ON m.id = d."merchantId"`,
  );
}

/**
 * An admin has moved `amount` in the processor's dashboard, where a transfer names no payment. It is recorded as given
 * even if another amount is due by now, since the money has moved, and the difference is then raised.
 */
export async function recordHandTransfer(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id: paymentId, amount, recorded }: { id: string; amount: number; recorded: number },
): Promise<void> {
  const { merchantId } = await allowedPayment(ctx, scope, paymentId);
  await ctx.db.$transaction(async (tx) => {
    await lockNames(tx, [`hand-transfer:${paymentId}`]);
    if ((await tx.handTransfer.count({ where: { paymentId } })) !== recorded)
      throw new Problem(
        "wrong-state",
        "A transfer has just been recorded for this payment. Check that only one was made.",
      );
    await tx.handTransfer.create({ data: { id: newId(), paymentId, amount, createdAt: ctx.clock.now() } });
    const entry = { action: "payment.transferred_by_hand", recordType: "payment", recordId: paymentId };
    await recordAudit(ctx, actor, { ...entry, merchantId, detail: { amount } }, tx);
  });
}
