import { createHmac } from "node:crypto";
import { type Context, perContext } from "./context";
import type { Transaction } from "./database";
import { deriveKey } from "./secrets";

const usageKey = perContext("usage-key", (ctx) => deriveKey(ctx.settings.secret, "staff usage"));

const keyOf = (ctx: Context, subject: unknown[]): string =>
  `staff:${createHmac("sha256", usageKey(ctx)).update(JSON.stringify(subject)).digest("hex")}`;

/**
 * Counts one more use of `subject`, and returns the count in the window that its first use opened. It is kept in the
 * database, so it holds across copies of the app, and under a keyed hash, since a subject can hold a search's text.
 */
export async function countUse(ctx: Context, tx: Transaction, subject: unknown[], windowMs: number): Promise<number> {
  const key = keyOf(ctx, subject);
  const nowMs = ctx.clock.now().getTime();
  const [{ points }] = await tx.$queryRaw<[{ points: number }]>`
    INSERT INTO rate_limits AS stored (key, points, expire) VALUES (${key}, 1, ${nowMs + windowMs}::bigint)
    ON CONFLICT (key) DO UPDATE SET
      points = CASE WHEN stored.expire > ${nowMs}::bigint THEN stored.points + 1 ELSE 1 END,
      expire = CASE WHEN stored.expire > ${nowMs}::bigint THEN stored.expire ELSE excluded.expire END
    RETURNING points`;
  return points;
}

export async function usesOf(ctx: Context, subject: unknown[]): Promise<number> {
  const where = { key: keyOf(ctx, subject), expire: { gt: ctx.clock.now().getTime() } };
  return (await ctx.db.rateLimit.findUnique({ where }))?.points ?? 0;
}

/** How often `subject` may be used in a window. */
export interface Limit {
  subject: unknown[];
  max: number;
  windowMs: number;
}

export async function giveUseBack(ctx: Context, limits: Limit[]): Promise<void> {
  // One row at a time, so that two requests never wait for each other's.
  for (const { subject } of limits)
    await ctx.db.rateLimit.updateMany({
      where: { key: keyOf(ctx, subject), points: { gt: 0 } },
      data: { points: { decrement: 1 } },
    });
}

/**
 * Counts a use against each limit before it is made, so that uses sent together cannot exceed one. A use that is refused
 * counts against none, so with the narrowest limit first, one client cannot use up what all share.
 */
export async function takeUse(ctx: Context, limits: Limit[]): Promise<boolean> {
  for (const [index, { subject, max, windowMs }] of limits.entries()) {
    if ((await countUse(ctx, ctx.db, subject, windowMs)) <= max) continue;
    await giveUseBack(ctx, limits.slice(0, index + 1));
    return false;
  }
  return true;
}

export async function isUsedUp(ctx: Context, limits: Limit[]): Promise<boolean> {
  const full = await Promise.all(limits.map(async ({ subject, max }) => (await usesOf(ctx, subject)) >= max));
  return full.includes(true);
}

export async function pruneUsage(ctx: Context): Promise<void> {
  await ctx.db.rateLimit.deleteMany({
    where: { key: { startsWith: "staff:" }, expire: { lte: ctx.clock.now().getTime() } },
  });
}
