import type { LedgerAccount } from "@/prisma/generated/enums";
import type { Context } from "@/server/platform/context";
import { checkDays, type DayRange } from "@/server/platform/day-range";
import { allOf, selectInIndexOrder, sql } from "@/server/platform/sql";
import { closePastDays, OPERATOR_BOOKS } from "./books";

const ENTRIES_AT_ONCE = 500;

/** Nothing here changes once it is posted. */
export interface JournalLineRow {
  /** The processor's id of the transaction, with "-1", "-2" and so on after it for a correction. Unique in its books. */
  entry: string;
  booksId: string;
  booksName: string;
  postedOn: string;
  occurredOn: string;
  memo: string;
  reference: string | null;
  account: LedgerAccount;
  accountName: string;
  /** In cents. One of the two is 0. */
  debit: number;
  credit: number;
}

/**
 * The lines that were posted on some days, oldest first, in chunks of whole entries. `booksId` is a merchant's id,
 * `OPERATOR_BOOKS`, or null for all books.
 */
export async function* journalLines(
  ctx: Context,
  booksId: string | null,
  { from, to }: DayRange,
): AsyncGenerator<JournalLineRow[]> {
  checkDays({ from, to });
  const ids = booksId
    ? [booksId]
    : [OPERATOR_BOOKS, ...(await ctx.db.merchant.findMany({ select: { id: true } })).map(({ id }) => id)];
  await ctx.db.$transaction((tx) => closePastDays(ctx, tx, ids));
  let last = { postedOn: from ?? "", id: "0" };
  for (;;) {
    const where = allOf([
      booksId && sql`"booksId" = ${booksId}`,
      sql`("postedOn", id) > (${last.postedOn}, ${last.id}::bigint)`,
      to && sql`"postedOn" <= ${to}`,
    ]);
    const lines = await selectInIndexOrder<JournalLineRow & { id: string }>(
      ctx,
      sql`
      SELECT e.id::text, e.entry, e."booksId", e."booksName", e."postedOn", e."occurredOn", e.memo, e.reference,
        l.account, l."accountName", greatest(l.amount, 0)::float8 AS debit, greatest(-l.amount, 0)::float8 AS credit
      FROM (
        SELECT *, concat_ws('-', (SELECT "processorId" FROM balance_transactions WHERE id = "transactionId"), nullif(revision, 0)) AS entry
        FROM journal_entries WHERE ${where} ORDER BY "postedOn", id LIMIT ${ENTRIES_AT_ONCE}
      ) e,
      LATERAL (SELECT * FROM journal_lines WHERE "entryId" = e.id ORDER BY position) l
      ORDER BY e."postedOn", e.id, l.position`,
    );
    const end = lines.at(-1);
    if (!end) return;
    last = end;
    yield lines;
  }
}
