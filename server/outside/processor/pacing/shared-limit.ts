import type { Pool } from "pg";
import { type Clock, elapsedMs, SECOND_MS, within } from "@/server/platform/clock";
import { runStatement } from "@/server/platform/database";
import type { Lane } from "../types";
import type { TakeTurns } from "./call-queue";

/** With the head start below, this keeps any one second under the limit. */
const SHARE_OF_LIMIT = 0.9;

/** How far ahead of an even spacing each lane may call. While a lane is that far ahead, those below it get no turn. */
const HEAD_START_MS: Record<Lane, number> = { person: 100, merchant: 50, background: 0 };

/** A process that has had no turn for this long gets one, so that recovery goes on however busy the apps are. */
const MAX_STARVED_MS = SECOND_MS;

/** At a high limit, one statement takes the turns of this span. */
const BATCH_MS = 20;

/**
 * The generic cell rate algorithm, on the database's clock, since the processes' clocks may differ. A time far in the
 * future means that this clock was set back, and is forgotten.
 */
const TAKE = {
  name: "take-processor-turns",
  text: `
    INSERT INTO processor_pace AS pace (name, "freeAt")
    VALUES ($1, clock_timestamp() + $2::float8 * interval '1 ms')
    ON CONFLICT (name) DO UPDATE
    SET "freeAt" = CASE
      WHEN pace."freeAt" BETWEEN clock_timestamp() AND clock_timestamp() + interval '5 s'
      THEN pace."freeAt" + $2::float8 * interval '1 ms' ELSE excluded."freeAt" END
    WHERE pace."freeAt" NOT BETWEEN clock_timestamp() + $3::float8 * interval '1 ms' AND clock_timestamp() + interval '5 s'
    RETURNING name`,
};

/** Gives out turns under a limit of calls a second that every app and worker on the database shares. */
export function sharedLimit(pool: Pool, clock: Clock, name: string, perSecond: number): TakeTurns {
  const intervalMs = SECOND_MS / (perSecond * SHARE_OF_LIMIT);
  let starvedSince: Date | null = null;
  return async (lane, waiting) => {
    const turns = Math.min(waiting, Math.ceil(BATCH_MS / intervalMs));
    const isStarved = starvedSince !== null && elapsedMs(starvedSince, clock.now()) >= MAX_STARVED_MS;
    const headStartMs = isStarved ? 2 * HEAD_START_MS.person : HEAD_START_MS[lane];
    const taking = runStatement(pool, TAKE, [name, turns * intervalMs, headStartMs]).catch(() => undefined);
    const taken = await within(SECOND_MS, taking);
    if (taken?.length === 0) {
      starvedSince ??= clock.now();
      await clock.sleep(Math.max(intervalMs, BATCH_MS) / 2);
      return 0;
    }
    starvedSince = null;
    // A call whose intent is stored must not wait for the database, so without it the process paces itself.
    if (!taken) await clock.sleep(turns * intervalMs);
    return turns;
  };
}
