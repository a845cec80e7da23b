import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { sqlStateOf } from "@/server/platform/postgres/errors";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { requireChecked } from "../install/restore-check";
import { contactAfterMerge } from "./contact";
import { type Candidate, candidatesFor, identify, lockCustomers, lockIdentifiers } from "./identify";
import { lockWallet } from "./lock-wallet";
import { holds, type Identifier, type Merge, mergeAmong } from "./match";

/** Makes one customer of two, in one transaction. `mergeAmong` decides when. */

/** The request that names the two together. */
export interface MergeCause {
  merchantId: string;
  source: string | null;
  identifiers: Identifier[];
}

declare module "@/server/platform/context" {
  interface Context {
    /** In the merge's transaction, with both wallets locked. The wallet's code lies above the customers'. */
    combineWallets(ctx: Context, tx: Transaction, cause: MergeCause, merge: Merge<Candidate>): Promise<void>;
  }
}

/**
 * The tables whose rows go to the survivor as they are. Each also needs the `follow_merge` trigger, for a request that
 * read its customer before the merge.
 */
export const MOVED_TABLES = [
  "payment_method_setups",
  "payments",
  "refunds",
  "checkout_sessions",
  "patient_bills",
  "messages",
  "idempotency_keys",
];

const MAX_TRIES = 50;
const LONGEST_PAUSE_MS = 100;
const BUSY = "This customer's two wallets are in use, and could not be merged. Try again.";
/** A row that is locked, and a deadlock. */
const IN_THE_WAY = ["55P03", "40P01"];

/**
 * Waits for locks in the order in which payments and set-ups take them. The customer's row then holds back any new
 * record. Whoever has one of the remaining rows may be waiting for the merge, so the merge gives way.
 */
async function lockRecords(tx: Transaction, { local, survivor }: Merge<Candidate>): Promise<void> {
  const lockRows = (table: string, wait = ""): Promise<number> =>
    tx.$executeRawUnsafe(
      `SELECT FROM ${table} WHERE "customerId" = $1::uuid ORDER BY id FOR NO KEY UPDATE ${wait}`,
      local.id,
    );
  await lockRows("payment_method_setups");
  await lockRows("payments");
  for (const id of [local.id, survivor.id].toSorted()) await lockWallet(tx, id);
  await tx.$executeRaw`SELECT FROM customers WHERE id = ${local.id}::uuid FOR UPDATE`;
  for (const table of MOVED_TABLES) await lockRows(table, "NOWAIT");
}

/** The merge as the database now has it, or null if it is no longer called for. */
async function confirm(
  tx: Transaction,
  identifiers: Identifier[],
  seen: Merge<Candidate>,
): Promise<Merge<Candidate> | null> {
  const candidates = await candidatesFor(tx, identifiers);
  const merge = mergeAmong(identifiers, (await identify(tx, identifiers, candidates)).match, candidates);
  const isSame = merge?.local.id === seen.local.id && merge.survivor.id === seen.survivor.id;
  return isSame && merge.local.identifiers.every((each) => holds(seen.local, each)) ? merge : null;
}

async function moveCustomer(
  ctx: Context,
  tx: Transaction,
  merchantId: string,
  { local, survivor }: Merge<Candidate>,
): Promise<void> {
  const now = ctx.clock.now();
  // A set-up of version 0.1.0 names no processor customer, and would otherwise be finished under the survivor's.
  await tx.paymentMethodSetup.updateMany({
    where: { customerId: local.id, processorCustomerId: null },
    data: { processorCustomerId: local.processorCustomerId },
  });
  for (const table of MOVED_TABLES)
    await tx.$executeRawUnsafe(
      `UPDATE ${table} SET "customerId" = $2::uuid WHERE "customerId" = $1::uuid`,
      local.id,
      survivor.id,
    );
  await tx.customerIdentifier.deleteMany({ where: { customerId: local.id } });
  await tx.customerIdentifier.createMany({
    data: local.identifiers.map((each) => ({ ...each, customerId: survivor.id, merchantId, createdAt: now })),
    skipDuplicates: true,
  });
  const contact = contactAfterMerge(ctx, local, survivor);
  await tx.customer.update({ where: { id: survivor.id }, data: contact.survivor });
  await tx.customer.updateMany({ where: { mergedIntoId: local.id }, data: { mergedIntoId: survivor.id } });
  await tx.customer.update({
    where: { id: local.id },
    data: { ...contact.local, mergedIntoId: survivor.id, mergedAt: now },
  });
}

async function tryMerge(ctx: Context, cause: MergeCause, seen: Merge<Candidate>): Promise<void> {
  await requireChecked(ctx);
  const { identifiers, merchantId } = cause;
  await ctx.db.$transaction(async (tx) => {
    await lockIdentifiers(tx, [...identifiers, ...seen.local.identifiers]);
    await lockCustomers(tx, [seen.local, seen.survivor]);
    if (!(await confirm(tx, identifiers, seen))) return;
    await lockRecords(tx, seen);
    // Anonymizing takes neither of the first two locks, and may have ended meanwhile.
    const merge = await confirm(tx, identifiers, seen);
    if (!merge) return;
    await moveCustomer(ctx, tx, merchantId, merge);
    await ctx.combineWallets(ctx, tx, cause, merge);
  });
}

/** Runs `read` until it finds nothing more to merge. An ordinary request reads once, and pays nothing for this. */
export function afterMerging<Found extends { merge: Merge<Candidate> | null }>(
  ctx: Context,
  cause: MergeCause,
  read: () => Promise<Found>,
): Promise<Found> {
  return retryOnConflict(MAX_TRIES, BUSY, async () => {
    const found = await read();
    if (!found.merge) return found;
    await tryMerge(ctx, cause, found.merge).catch((error: unknown) =>
      IN_THE_WAY.includes(sqlStateOf(error))
        ? ctx.clock.sleep(Math.random() * LONGEST_PAUSE_MS)
        : Promise.reject(error),
    );
    return null;
  });
}
