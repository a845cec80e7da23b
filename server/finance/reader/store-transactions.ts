import type { Balance } from "@/prisma/generated/client";
import type { TransactionKind } from "@/prisma/generated/enums";
import type { ProcessorTransaction } from "@/server/outside/processor/balances";
import { addMs, earliest, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { accountOf, idFor } from "../balances";
import { post } from "../journal/post";
import { isTied, nextTieTime, withTies } from "./ties";

const WITHOUT_A_PAYMENT: TransactionKind[] = ["FEE", "PAYOUT", "PAYOUT_RETURN"];
/** In case the two clocks differ. */
const CLOCK_MARGIN_MS = HOUR_MS;

/** A transaction stays in the first payout that lists it. `xmax` is 0 in a row that was inserted. */
const STORE = `
  INSERT INTO balance_transactions AS stored SELECT * FROM jsonb_populate_recordset(null::balance_transactions, $1::text::jsonb)
  ON CONFLICT (id) DO UPDATE SET "payoutId" = excluded."payoutId" WHERE stored."payoutId" IS NULL AND excluded."payoutId" IS NOT NULL
  RETURNING id, xmax = 0 AS "isNew"`;

/** What an account did before it had anything to do with Tandem is kept and posted, but is nothing to look into. */
async function startOfTandem(tx: Transaction, balance: Balance): Promise<Date> {
  const first = accountOf(balance)
    ? null
    : await tx.payment.findFirst({ orderBy: { createdAt: "asc" }, select: { createdAt: true } });
  return addMs(earliest([first?.createdAt ?? null, balance.createdAt]) ?? balance.createdAt, -CLOCK_MARGIN_MS);
}

/** Stores, ties and posts one page, in the same few statements whatever it holds. `payoutId` is the payout that listed it. */
export async function storeTransactions(
  ctx: Context,
  tx: Transaction,
  balanceId: string,
  page: ProcessorTransaction[],
  payoutId: string | null = null,
): Promise<void> {
  if (page.length === 0) return;
  const now = ctx.clock.now();
  const balance = await tx.balance.findUniqueOrThrow({ where: { id: balanceId } });
  const start = await startOfTandem(tx, balance);
  const rows = (await withTies(tx, balance, page)).map(([{ id, type, ...transaction }, tie]) => {
    const { kind, source, amount, feeAmount, createdAt } = transaction;
    const ofPayoutId = source.payoutId ? idFor(source.payoutId) : null;
    const isUnexplained = kind === "UNKNOWN" || (!isTied(tie) && !WITHOUT_A_PAYMENT.includes(kind));
    return {
      ...transaction,
      ...tie,
      id: idFor(id),
      balanceId,
      processorId: id,
      processorType: type,
      netAmount: amount - feeAmount,
      merchantId: isTied(tie) || ofPayoutId ? tie.merchantId : balance.ownerId,
      ofPayoutId,
      payoutId: ofPayoutId === payoutId ? null : payoutId,
      nextTieAt: nextTieTime(source, tie, earliest([createdAt, now]) ?? now, now),
      // All others are posted below, in this database transaction.
      needsPosting: ofPayoutId !== null,
      needsAttention: isUnexplained && createdAt >= start,
      storedAt: now,
    };
  });
  const stored = await tx.$queryRawUnsafe<{ id: string; isNew: boolean }[]>(STORE, JSON.stringify(rows));
  await post(
    ctx,
    tx,
    stored.filter(({ isNew }) => isNew).map(({ id }) => id),
  );
}
