import { type Clock, elapsedMs, SECOND_MS } from "@/server/platform/clock";

const FIRST_GAP_MS = 20;
const MAX_GAP_MS = 250;
const GROWTH = 1.25;
/** Limits are counted over a second, so a wider gap takes a while to show, and the 429s until then say nothing new. */
const GROW_EVERY_MS = SECOND_MS / 2;
const HALF_LIFE_MS = 4 * SECOND_MS;

/**
 * A gap between calls that grows while the processor answers 429, and fades when it stops. It finds the real limit when
 * the setting is too high, or when another program uses the same account.
 */
export interface BackOff {
  /** Zero while there has been no recent 429. */
  gapMs(): number;
  noteRefusal(): void;
}

export function createBackOff(clock: Clock): BackOff {
  let lastGapMs = 0;
  let refusedAt = new Date(0);
  let grownAt = new Date(0);
  function gapMs(): number {
    const faded = lastGapMs / 2 ** (Math.max(elapsedMs(refusedAt, clock.now()), 0) / HALF_LIFE_MS);
    return faded < FIRST_GAP_MS / 2 ? 0 : faded;
  }
  return {
    gapMs,
    noteRefusal() {
      lastGapMs = gapMs();
      refusedAt = clock.now();
      if (elapsedMs(grownAt, refusedAt) < GROW_EVERY_MS) return;
      lastGapMs = Math.min(Math.max(lastGapMs * GROWTH, FIRST_GAP_MS), MAX_GAP_MS);
      grownAt = refusedAt;
    },
  };
}
