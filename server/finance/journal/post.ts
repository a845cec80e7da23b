import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { isDividedSql } from "../payouts/divide";
import { closePastDays } from "./books";
import { linesToPost, memoOf, type Postable, type Posting, postingsOf } from "./rules";

const AT_ONCE = 500;

interface Unposted extends Postable {
  id: string;
  processorType: string;
  reference: string | null;
  /** Of the payout that it is, or returns. */
  arrivalDate: string | null;
  createdAt: Date;
  needsPosting: boolean;
  posted: (Posting & { revision: number })[];
}

/** A payout's transaction waits until the payout is divided, so that its first entries are the right ones. */
const IS_POSTABLE = `NOT t."isForeign" AND (t."ofPayoutId" IS NULL OR ${isDividedSql(`t."ofPayoutId"`)})`;

/** Subqueries rather than joins, so that each is an index look-up however stale the statistics are in a long read. */
const UNPOSTED = `
  SELECT t.id, t.kind, t."processorType", t."merchantId", t.amount::float8, t."feeAmount"::float8, t."createdAt", t."needsPosting",
    (t."paymentId" IS NOT NULL OR t."refundId" IS NOT NULL) AS "isTied",
    coalesce(
      (SELECT "merchantTransactionId" FROM payments WHERE id = t."paymentId"),
      (SELECT "merchantTransactionId" FROM refunds WHERE id = t."refundId"),
      t."ofPayoutId"::text
    ) AS reference,
    (SELECT "arrivalDate" FROM payouts WHERE id = t."ofPayoutId") AS "arrivalDate",
    CASE WHEN t."ofPayoutId" IS NULL THEN '[]' ELSE (
      SELECT coalesce(json_agg(json_build_object('merchantId', s."merchantId", 'amount', s.amount, 'feeAmount', s."feeAmount")), '[]')
      FROM payout_shares s WHERE s.id = t.id
    ) END AS shares,
    (
      SELECT coalesce(json_agg(json_build_object('booksId', e."booksId", 'revision', e.revision, 'account', l.account, 'amount', l.amount)), '[]')
      FROM journal_entries e, LATERAL (SELECT * FROM journal_lines WHERE "entryId" = e.id OFFSET 0) l WHERE e."transactionId" = t.id
    ) AS posted
  FROM unnest($1::uuid[]) given(id), LATERAL (SELECT * FROM balance_transactions WHERE id = given.id OFFSET 0) t
  WHERE ${IS_POSTABLE} ORDER BY t."createdAt", t.id`;

const INSERT = `
  WITH given AS MATERIALIZED (
    SELECT nextval('journal_entries_id_seq') AS id, * FROM jsonb_to_recordset($1::text::jsonb) AS entry(
      "transactionId" uuid, "booksId" uuid, revision int, "postedOn" text, "occurredOn" text, "booksName" text, memo text,
      reference text, lines jsonb
    )
  ),
  entries AS (
    INSERT INTO journal_entries (id, "transactionId", "booksId", revision, "postedOn", "occurredOn", "booksName", memo, reference,
      "lineCount", "createdAt")
    SELECT id, "transactionId", "booksId", revision, "postedOn", "occurredOn", "booksName", memo, reference,
      jsonb_array_length(lines), $2::timestamptz
    FROM given
  )
  INSERT INTO journal_lines ("entryId", position, account, "accountName", amount)
  SELECT id, position, (line ->> 'account')::"LedgerAccount", line ->> 'accountName', (line ->> 'amount')::bigint
  FROM given, jsonb_array_elements(lines) WITH ORDINALITY AS listed(line, position)`;

/**
 * Makes the journal agree with these transactions. It posts only the difference from what is there, so doing it twice
 * posts nothing, and a change of owner becomes a correction. The caller holds `lockBooks`.
 */
export async function post(ctx: Context, tx: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const transactions = await tx.$queryRawUnsafe<Unposted[]>(UNPOSTED, ids);
  const drafts = transactions.flatMap((transaction) =>
    [...linesToPost(postingsOf(transaction), transaction.posted)].map(([booksId, lines]) => ({
      transaction,
      booksId,
      lines,
    })),
  );
  if (drafts.length > 0) {
    const allBooks = await closePastDays(
      ctx,
      tx,
      drafts.map(({ booksId }) => booksId),
    );
    const entries = drafts.map(({ transaction, booksId, lines }) => {
      const books = allBooks.get(booksId);
      if (!books) throw new Error(`The books ${booksId} were not opened`);
      const occurredOn = books.days.dayAt(transaction.createdAt);
      const revisions = transaction.posted.filter((line) => line.booksId === booksId).map(({ revision }) => revision);
      const revision = Math.max(-1, ...revisions) + 1;
      return {
        transactionId: transaction.id,
        booksId,
        revision,
        postedOn: occurredOn > books.openFrom ? occurredOn : books.openFrom,
        occurredOn,
        booksName: books.name,
        memo: (revision > 0 ? "Correction: " : "") + memoOf(transaction),
        reference: transaction.reference,
        lines: lines.map(({ account, amount }) => ({ account, accountName: books.accountNames[account], amount })),
      };
    });
    await tx.$executeRawUnsafe(INSERT, JSON.stringify(entries), ctx.clock.now().toISOString());
  }
  const flagged = transactions.filter(({ needsPosting }) => needsPosting).map(({ id }) => id);
  if (flagged.length > 0)
    await tx.balanceTransaction.updateMany({ where: { id: { in: flagged } }, data: { needsPosting: false } });
}

/** Posts some of a balance's transactions that have changed, or that waited for their payout. True if there may be more. */
export async function postFlagged(ctx: Context, tx: Transaction, balanceId: string): Promise<boolean> {
  const flagged = await tx.$queryRawUnsafe<{ id: string }[]>(
    `SELECT id FROM balance_transactions t WHERE "needsPosting" AND "balanceId" = $1 AND ${IS_POSTABLE} LIMIT ${AT_ONCE}`,
    balanceId,
  );
  await post(
    ctx,
    tx,
    flagged.map(({ id }) => id),
  );
  return flagged.length === AT_ONCE;
}
