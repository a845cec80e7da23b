import { networkOf } from "@/server/platform/client-address";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { requestOriginOf } from "@/server/platform/request-origin";
import { knownBrowser } from "./known-browser";
import { LOCK_MINUTES, MAX_FAILURES } from "./policy";

/** For one address that tries many accounts, and for many addresses that try one. */
const MAX_WIDE_FAILURES = 100;
const NEW_BROWSERS = "new-browsers";

/** What a try counts against. `subject` is an e-mail address or `*`, then perhaps a space and where the try came from. */
export interface Counter {
  subject: string;
  max: number;
}

/** Locks the account everywhere, so only someone who has given its password or is signed in can run it up. */
export const accountCounter = (email: string): Counter => ({ subject: email, max: MAX_FAILURES });

/**
 * Anyone can send wrong passwords, so they lock out only the place that they come from. A browser in which the member
 * has signed in is a place of its own, whatever its address. The first counter is the narrowest.
 */
export function passwordCounters(ctx: Context, headers: Headers, email: string): [Counter, ...Counter[]] {
  const browser = knownBrowser(ctx, headers, email);
  if (browser) return [{ subject: `${email} ${browser}`, max: MAX_FAILURES }];
  const network = networkOf(requestOriginOf(headers).ipAddress);
  return [
    { subject: `${email} ${network}`, max: MAX_FAILURES },
    { subject: `* ${network}`, max: MAX_WIDE_FAILURES },
    { subject: `${email} ${NEW_BROWSERS}`, max: MAX_WIDE_FAILURES },
  ];
}

/** Failures are forgotten, and a lock ends, once the last counted try is this old. */
function forgottenBefore(ctx: Context): Date {
  return addMs(ctx.clock.now(), -LOCK_MINUTES * MINUTE_MS);
}

/**
 * Counts a try as a failure before it is checked, so that guesses sent together cannot exceed a limit.
 * Gives the number of tries left after this one, or null if a counter is at its limit.
 */
export async function takeTry(ctx: Context, counters: Counter[]): Promise<number | null> {
  await ctx.db.signInFailure.deleteMany({ where: { lastTriedAt: { lte: forgottenBefore(ctx) } } });
  let triesLeft = Infinity;
  for (const [index, { subject, max }] of counters.entries()) {
    const [taken] = await ctx.db.$queryRaw<{ count: number }[]>`
      INSERT INTO sign_in_failures AS f (email, count, "lastTriedAt") VALUES (${subject}, 1, ${ctx.clock.now()})
      ON CONFLICT (email) DO UPDATE SET count = f.count + 1, "lastTriedAt" = excluded."lastTriedAt"
      WHERE f.count < ${max}
      RETURNING count`;
    if (!taken) return giveTryBack(ctx, counters.slice(0, index)).then(() => null);
    triesLeft = Math.min(triesLeft, max - taken.count);
  }
  return triesLeft;
}

/** Earlier failures go on counting. */
export async function giveTryBack(ctx: Context, counters: Counter[]): Promise<void> {
  const subject = { in: counters.map((counter) => counter.subject) };
  await ctx.db.signInFailure.updateMany({ where: { subject, count: { gt: 0 } }, data: { count: { decrement: 1 } } });
}

export async function resetCounter(ctx: Context, { subject }: Counter): Promise<void> {
  await ctx.db.signInFailure.deleteMany({ where: { subject } });
}

export async function isAtLimit(ctx: Context, { subject, max }: Counter): Promise<boolean> {
  const where = { subject, count: { gte: max }, lastTriedAt: { gt: forgottenBefore(ctx) } };
  return (await ctx.db.signInFailure.count({ where })) > 0;
}

/** Ends every lock on the account, wherever its failures came from. */
export async function clearFailures(tx: Transaction, email: string): Promise<void> {
  await tx.$executeRaw`DELETE FROM sign_in_failures WHERE split_part(email, ' ', 1) = ${email}`;
}

/** Those who are locked out from at least one place. */
export async function lockedAmong(ctx: Context, emails: string[]): Promise<Set<string>> {
  const locked = await ctx.db.$queryRaw<{ email: string }[]>`
    SELECT split_part(email, ' ', 1) AS email FROM sign_in_failures
    WHERE split_part(email, ' ', 1) = ANY(${emails}) AND "lastTriedAt" > ${forgottenBefore(ctx)}
      AND count >= CASE split_part(email, ' ', 2) WHEN ${NEW_BROWSERS} THEN ${MAX_WIDE_FAILURES}::int ELSE ${MAX_FAILURES}::int END`;
  return new Set(locked.map(({ email }) => email));
}
