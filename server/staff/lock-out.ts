import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { LOCK_MINUTES, MAX_FAILURES } from "./policy";

/** Failures are forgotten, and a lock ends, once the last counted try is this old. */
function forgottenBefore(ctx: Context): Date {
  return addMs(ctx.clock.now(), -LOCK_MINUTES * MINUTE_MS);
}

/**
 * Counts a try as a failure before it is checked, so that guesses sent together cannot exceed the limit.
 * Gives the number of tries left after this one, or null if the address is locked.
 */
export async function takeTry(ctx: Context, email: string): Promise<number | null> {
  await ctx.db.signInFailure.deleteMany({ where: { lastTriedAt: { lte: forgottenBefore(ctx) } } });
  const [taken] = await ctx.db.$queryRaw<{ count: number }[]>`
    INSERT INTO sign_in_failures AS f (email, count, "lastTriedAt") VALUES (${email}, 1, ${ctx.clock.now()})
    ON CONFLICT (email) DO UPDATE SET count = f.count + 1, "lastTriedAt" = excluded."lastTriedAt"
    WHERE f.count < ${MAX_FAILURES}
    RETURNING count`;
  return taken ? MAX_FAILURES - taken.count : null;
}

/** For a right password that still needs its code: earlier wrong codes go on counting. */
export async function giveTryBack(ctx: Context, email: string): Promise<void> {
  await ctx.db.signInFailure.updateMany({ where: { email, count: { gt: 0 } }, data: { count: { decrement: 1 } } });
}

export async function clearFailures(tx: Transaction, email: string): Promise<void> {
  await tx.signInFailure.deleteMany({ where: { email } });
}

export async function lockedAmong(ctx: Context, emails: string[]): Promise<Set<string>> {
  const locked = await ctx.db.signInFailure.findMany({
    where: { email: { in: emails }, count: { gte: MAX_FAILURES }, lastTriedAt: { gt: forgottenBefore(ctx) } },
  });
  return new Set(locked.map(({ email }) => email));
}
