import { addMs, DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";

/**
 * Stripe allows 500 reads for each payment, and 10,000 a month to an account with none. So whatever is read often is
 * paid for by a payment, and all else shares turns whose number does not grow with the accounts or the workers.
 */
const RATIONED = {
  planEveryMs: MINUTE_MS,
  afterMovementMs: 4 * MINUTE_MS,
  /** The operator's balance, and each in which money has moved this week. */
  activeEveryMs: 2 * HOUR_MS,
  /** One of all the other balances is read at each turn, but none more often than `idleEveryMs`. */
  idleTurnMs: HOUR_MS,
  idleEveryMs: DAY_MS,
  afterOutageMs: 20 * MINUTE_MS,
  /** A page of history, at the slowest and at the fastest. */
  historyTurnMs: { max: 30 * MINUTE_MS, min: 2 * SECOND_MS },
};

const FREE: typeof RATIONED = {
  planEveryMs: SECOND_MS,
  afterMovementMs: 0,
  activeEveryMs: 5 * SECOND_MS,
  idleTurnMs: SECOND_MS,
  idleEveryMs: 10 * SECOND_MS,
  afterOutageMs: 2 * SECOND_MS,
  historyTurnMs: { max: 0, min: 0 },
};

/** Long enough for a payment to be paid out, also over a holiday. */
export const ACTIVE_FOR_MS = 7 * DAY_MS;

export function paceOf(ctx: Context): typeof RATIONED {
  return ctx.processor.capabilities.rationsReads ? RATIONED : FREE;
}

type Chore = "plan" | "idle" | "history";

/** False if it is not yet time, or another worker has the turn. */
export async function takeTurn(ctx: Context, chore: Chore, everyMs: number): Promise<boolean> {
  const now = ctx.clock.now();
  const taken = await select(
    ctx,
    sql`
      INSERT INTO reader_turns (chore, "nextAt") SELECT ${chore}, ${addMs(now, everyMs)}
      WHERE NOT EXISTS (SELECT FROM reader_turns WHERE chore = ${chore} AND "nextAt" > ${now})
      ON CONFLICT (chore) DO UPDATE SET "nextAt" = excluded."nextAt" WHERE reader_turns."nextAt" <= ${now}
      RETURNING chore`,
  );
  return taken.length > 0;
}
