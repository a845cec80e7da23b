import { z } from "zod";
import { LedgerAccount } from "@/prisma/generated/enums";
import { type AccountNames, ACCOUNTS } from "@/server/finance/journal/accounts";
import { accountNamesOf, OPERATOR_BOOKS, renameAccounts } from "@/server/finance/journal/books";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { typedText, uuid } from "@/server/platform/fields";
import { notFound } from "@/server/platform/problems";
import { changesBetween, recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import { keysOf } from "../lists/labels";
import { allowedMerchant } from "../merchants/settings";

/** An export would have to put an apostrophe before such a name, and then no accounting program would know it. */
const accountName = typedText(0, 100).regex(/^$|^[\p{L}\p{N}][^\r\n\t]*$/u, "Begin the name with a letter or a digit");

/** Null stands for the operator's books. */
export const booksChoice = z.object({ merchantId: uuid.nullable() });
export const newAccountNames = booksChoice.extend({ names: z.partialRecord(z.enum(LedgerAccount), accountName) });

async function allowedBooks(tx: Transaction, staff: Staff, merchantId: string | null): Promise<string> {
  if (merchantId) return (await allowedMerchant(tx, staff, merchantId)).id;
  if (staff.merchantId) throw notFound("merchant");
  return OPERATOR_BOOKS;
}

/** Those that these books post to, in the journal's order. */
export async function listAccounts(
  ctx: Context,
  staff: Staff,
  merchantId: string | null,
): Promise<{ account: LedgerAccount; name: string }[]> {
  const names = await accountNamesOf(ctx.db, await allowedBooks(ctx.db, staff, merchantId));
  return keysOf(ACCOUNTS)
    .filter((account) => ACCOUNTS[account].only !== (merchantId ? "operator" : "merchant"))
    .map((account) => ({ account, name: names[account] }));
}

/** An account that is left out keeps its name, and an empty name restores the default. */
export function saveAccountNames(
  ctx: Context,
  staff: Staff,
  merchantId: string | null,
  names: Partial<AccountNames>,
): Promise<void> {
  return ctx.db.$transaction(async (tx) => {
    const booksId = await allowedBooks(tx, staff, merchantId);
    await lockNames(tx, [`account names ${booksId}`]);
    const before = await accountNamesOf(tx, booksId);
    await renameAccounts(tx, booksId, { ...before, ...names });
    const detail = changesBetween(before, await accountNamesOf(tx, booksId));
    if (Object.keys(detail).length === 0) return;
    const entry = { action: "books.accounts_renamed", merchantId, recordType: "books", recordId: booksId, detail };
    await recordAudit(ctx, staff, entry, tx);
  });
}
