import { MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { lockBooks } from "../journal/books";
import { postFlagged } from "../journal/post";
import { dividePayouts } from "../payouts/divide";

/**
 * The reader's one way to write. A page, its entries and its cursor are committed together, and one writer goes at a time,
 * so a crash or a second worker can only repeat a read. No processor call is made inside it.
 */
export function write<T>(ctx: Context, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return ctx.db.$transaction(
    async (tx) => {
      await lockBooks(tx);
      return work(tx);
    },
    { timeout: 5 * MINUTE_MS },
  );
}

/** Does all that follows from a change to a balance's payouts or to the owners of its transactions. */
export async function settle(ctx: Context, tx: Transaction, balanceId: string): Promise<void> {
  await dividePayouts(ctx, tx, balanceId);
  while (await postFlagged(ctx, tx, balanceId));
}
