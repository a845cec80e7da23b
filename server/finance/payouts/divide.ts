import type { Payout } from "@/prisma/generated/client";
import { newEvent, storeEvents } from "@/server/core/events/outbox";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { sql } from "@/server/platform/sql";
import { idFor } from "../balances";
import { type PayoutRow, payoutsOf } from "./queries";
import { payoutView } from "./view";

/** SQL that is true once a payout's parts are known. `id` is SQL too. */
export function isDividedSql(id: string): string {
  return `coalesce((SELECT NOT "needsDividing" FROM payouts divided WHERE divided.id = ${id}), false)`;
}

/** A payout that holds the return of an earlier one is divided after it, since the return goes to those who had that one. */
const NEXT_TO_DIVIDE = `
  SELECT id FROM payouts p
  WHERE "balanceId" = $1 AND "needsDividing" AND "itemsAfter" IS NULL AND itemization <> 'WAITING' AND NOT EXISTS (
    SELECT FROM balance_transactions t WHERE t."payoutId" = p.id AND t."ofPayoutId" IS NOT NULL AND NOT ${isDividedSql(`t."ofPayoutId"`)}
  )
  ORDER BY "createdAt" LIMIT 1`;

const amountOf = (type: string): string =>
  `coalesce(sum(amount) FILTER (WHERE transaction_type(kind, "balanceId") = '${type}'), 0)`;

const SUMS = `
  coalesce(sum("netAmount"), 0)::bigint AS amount, ${amountOf("PAYMENT")}::bigint AS "grossAmount",
  (coalesce(sum("feeAmount"), 0) - ${amountOf("FEE")})::bigint AS "feeAmount", (-${amountOf("REFUND")})::bigint AS "refundAmount",
  (-${amountOf("DISPUTE")})::bigint AS "disputeAmount", ${amountOf("OTHER")}::bigint AS "otherAmount"`;

const NO_SUMS = { grossAmount: null, feeAmount: null, refundAmount: null, disputeAmount: null, otherAmount: null };

type Sums = Pick<Payout, "amount" | keyof typeof NO_SUMS>;
type Part = Sums & { merchantId: string };

/** Works out its sums and parts from its transactions, if it has them all and they add up. */
async function itemize(tx: Transaction, payout: Payout): Promise<{ whole: Partial<Payout>; parts: Part[] }> {
  const { id, ownerId, amount, itemization } = payout;
  const undivided = ownerId ? [{ merchantId: ownerId, amount, ...NO_SUMS }] : [];
  if (itemization === "MANUAL" || itemization === "UNAVAILABLE") return { whole: {}, parts: undivided };
  const [sums] = await tx.$queryRawUnsafe<Sums[]>(
    `SELECT ${SUMS} FROM balance_transactions WHERE "payoutId" = $1::uuid AND NOT "isForeign"`,
    id,
  );
  if (sums?.amount !== amount) {
    const needsAttention = payout.needsAttention || itemization !== "MISMATCH";
    return { whole: { ...NO_SUMS, itemization: "MISMATCH", needsAttention }, parts: undivided };
  }
  const parts = await tx.$queryRawUnsafe<Part[]>(
    `SELECT "merchantId", ${SUMS} FROM transaction_shares WHERE "payoutId" = $1::uuid GROUP BY 1`,
    id,
  );
  return { whole: { ...sums, itemization: "ITEMIZED", needsAttention: false }, parts };
}

/** Tells each merchant that has not yet been told. The event's id is the same after a restore, so a receiver can drop a repeat. */
async function announce(ctx: Context, tx: Transaction, { id, status, historicStatus }: Payout): Promise<void> {
  if ((status !== "PAID" && status !== "FAILED") || status === historicStatus) return;
  const parts = await tx.payoutPart.updateManyAndReturn({
    where: { payoutId: id, OR: [{ announcedStatus: null }, { announcedStatus: { not: status } }] },
    data: { announcedStatus: status },
  });
  for (const { merchantId } of parts) {
    const eventId = idFor(`${id} ${merchantId} ${status}`);
    // A part can go and come back, if a connected account was taken from a merchant by mistake.
    if (await tx.event.count({ where: { id: eventId } })) continue;
    const rows = await tx.$queryRaw<PayoutRow[]>(sql`SELECT * FROM ${payoutsOf(merchantId)} WHERE t.id = ${id}::uuid`);
    const about = { merchantId, source: null };
    await storeEvents(
      tx,
      rows.map((row) => newEvent(`PAYOUT_${status}`, about, payoutView(row), ctx.clock.now(), eventId)),
    );
  }
}

async function divide(ctx: Context, tx: Transaction, payout: Payout): Promise<void> {
  const { id: payoutId, createdAt } = payout;
  const { whole, parts } = await itemize(tx, payout);
  await tx.payout.update({ where: { id: payoutId }, data: { ...whole, needsDividing: false } });
  await tx.payoutPart.deleteMany({
    where: { payoutId, merchantId: { notIn: parts.map(({ merchantId }) => merchantId) } },
  });
  for (const part of parts) {
    await tx.payoutPart.upsert({
      where: { payoutId_merchantId: { payoutId, merchantId: part.merchantId } },
      create: { ...part, payoutId, createdAt },
      update: part,
    });
  }
  // Its own transaction and its return follow its parts, and so does a later payout that holds either.
  await tx.$executeRaw`
    WITH followers AS (UPDATE balance_transactions SET "needsPosting" = true WHERE "ofPayoutId" = ${payoutId}::uuid RETURNING "payoutId")
    UPDATE payouts SET "needsDividing" = true WHERE id IN (SELECT "payoutId" FROM followers)`;
  await announce(ctx, tx, payout);
}

/** Brings the sums, parts and events of a balance's payouts up to date. The caller holds `lockBooks`. */
export async function dividePayouts(ctx: Context, tx: Transaction, balanceId: string): Promise<void> {
  // A merchant with an account of its own need not wait for the items to see its payout.
  await tx.$executeRaw`
    INSERT INTO payout_parts ("payoutId", "merchantId", amount, "createdAt")
    SELECT id, "ownerId", amount, "createdAt" FROM payouts
    WHERE "balanceId" = ${balanceId} AND "needsDividing" AND "ownerId" IS NOT NULL AND itemization IN ('WAITING', 'READING')
    ON CONFLICT DO NOTHING`;
  // A transaction is in one payout, and a payout is never among its own items, so dividing one leads only to later ones.
  for (;;) {
    const [next] = await tx.$queryRawUnsafe<{ id: string }[]>(NEXT_TO_DIVIDE, balanceId);
    if (!next) return;
    await divide(ctx, tx, await tx.payout.findUniqueOrThrow({ where: next }));
  }
}
