import { NIL } from "uuid";
import type { Books } from "@/prisma/generated/client";
import { type ReportingDays, reportingDays } from "@/server/core/merchants/reporting-days";
import type { Context } from "@/server/platform/context";
import { fromJson, lockNames, type Transaction } from "@/server/platform/database";
import { type AccountNames, ACCOUNTS } from "./accounts";

/** A merchant's books have its id. */
export const OPERATOR_BOOKS = NIL;

const DEFAULT_NAMES = Object.fromEntries(
  Object.entries(ACCOUNTS).map(([key, { name }]) => [key, name]),
) as AccountNames;

function namesIn(books: Pick<Books, "accountNames"> | null): AccountNames {
  return { ...DEFAULT_NAMES, ...(books && fromJson<Partial<AccountNames>>(books.accountNames)) };
}

export async function accountNamesOf(db: Transaction, booksId: string): Promise<AccountNames> {
  return namesIn(await db.books.findUnique({ where: { id: booksId } }));
}

/** Entries that are already posted keep their names. An account that is left out, or empty, gets its default. */
export async function renameAccounts(tx: Transaction, booksId: string, names: Partial<AccountNames>): Promise<void> {
  const accountNames = Object.fromEntries(Object.entries(names).filter(([, name]) => name));
  await tx.books.upsert({ where: { id: booksId }, create: { id: booksId, accountNames }, update: { accountNames } });
}

/** Whoever changes transactions, payouts or the journal holds this, until the database transaction ends. */
export function lockBooks(tx: Transaction): Promise<void> {
  return lockNames(tx, ["books"]);
}

export interface OpenBooks {
  name: string;
  days: ReportingDays;
  openFrom: string;
  accountNames: AccountNames;
}

/**
 * Closes the days that are over, and locks the books until the transaction ends. Both posting and exporting begin here, so
 * no entry can reach a day that an export has seen closed, whether it was on its way at midnight or the zone has moved west.
 */
export async function closePastDays(
  ctx: Context,
  tx: Transaction,
  booksIds: string[],
): Promise<Map<string, OpenBooks>> {
  await lockBooks(tx);
  const ids = [...new Set(booksIds)].toSorted();
  const merchants = await tx.merchant.findMany({ where: { id: { in: ids } }, select: { id: true, name: true } });
  const calendars = [];
  for (const id of ids) calendars.push({ id, days: await reportingDays(ctx, id === OPERATOR_BOOKS ? null : id, tx) });
  const todays = calendars.map(({ days }) => days.dayAt(ctx.clock.now()));
  const rows = await tx.$queryRaw<Books[]>`
    INSERT INTO books (id, "openFrom") SELECT * FROM unnest(${ids}::uuid[], ${todays}::text[]) ORDER BY 1
    ON CONFLICT (id) DO UPDATE SET "openFrom" = greatest(books."openFrom", excluded."openFrom")
    RETURNING id, "openFrom", "accountNames"`;
  const names = new Map(merchants.map(({ id, name }) => [id, name]));
  return new Map(
    calendars.flatMap(({ id, days }) =>
      rows
        .filter((books) => books.id === id)
        .map((books) => [
          id,
          { name: names.get(id) ?? "Operator", days, openFrom: books.openFrom, accountNames: namesIn(books) },
        ]),
    ),
  );
}
