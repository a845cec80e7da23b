import { AsyncLocalStorage } from "node:async_hooks";
import type { Pool } from "pg";
import { type Clock, elapsedMs, SECOND_MS } from "@/server/platform/clock";
import type { RateLimits } from "@/server/platform/settings";
import { ProcessorError } from "../errors";
import type { Processor } from "../types";
import { createBackOff } from "./back-off";
import { type CallQueue, createCallQueue, type Priority } from "./call-queue";
import { sharedLimit } from "./shared-limit";

/** How long one call is resent while the processor answers 429. */
const RESEND_FOR_MS = 30 * SECOND_MS;
const LOCKED_PAUSE_MS = 200;
/** New work is refused behind this many calls, which take about two minutes at 25 a second. */
const MAX_BACKLOG = 3000;

export interface Pacer extends Pick<Processor, "inLane"> {
  isBacklogged(): boolean;
  /** Makes the call in its turn. A 429 means that it did nothing, so it is made again with no look-up. */
  send<T>(operation: string, call: () => Promise<T>): Promise<T>;
}

/** Without `shared`, calls are slowed only after a 429. */
export function createPacer(clock: Clock, shared: (RateLimits & { pool: Pool }) | null = null): Pacer {
  const priorities = new AsyncLocalStorage<Priority>();
  const currentPriority = (): Priority => priorities.getStore() ?? { lane: "person", sinceMs: performance.now() };
  const backOff = createBackOff(clock);
  const isPacing = (): boolean => shared !== null || backOff.gapMs() > 0;

  const accountLimit = shared && sharedLimit(shared.pool, clock, "account", shared.perSecond);
  const account = createCallQueue(async (lane, waiting) => {
    const gapMs = backOff.gapMs();
    if (gapMs > 0) await clock.sleep(gapMs);
    const wanted = gapMs > 0 ? 1 : waiting;
    return accountLimit ? accountLimit(lane, wanted) : wanted;
  });

  const endpoints = new Map<string, CallQueue>();
  async function waitForTurn(operation: string, priority: Priority): Promise<void> {
    if (shared && shared.perEndpoint < shared.perSecond) {
      const queue =
        endpoints.get(operation) ?? createCallQueue(sharedLimit(shared.pool, clock, operation, shared.perEndpoint));
      endpoints.set(operation, queue);
      await queue.turn(priority);
    }
    await account.turn(priority);
  }

  return {
    // Tracking the lane slows every promise in the process, so it is done only when there is a queue to order.
    inLane: (lane, work) => (isPacing() ? priorities.run({ lane, sinceMs: performance.now() }, work) : work()),
    isBacklogged() {
      const priority = currentPriority();
      return [account, ...endpoints.values()].some((queue) => queue.countAhead(priority) >= MAX_BACKLOG);
    },
    async send(operation, call) {
      const priority = currentPriority();
      let refusedSince: Date | undefined;
      for (let tries = 1; ; tries++) {
        if (isPacing()) await waitForTurn(operation, priority);
        try {
          return await call();
        } catch (error) {
          if (!(error instanceof ProcessorError) || !error.busy) throw error;
          if (error.busy === "account") backOff.noteRefusal();
          // The first refusal does not start the time: in a burst, the wait for the next turn can be longer than it.
          if (tries > 1 && elapsedMs((refusedSince ??= clock.now()), clock.now()) >= RESEND_FOR_MS) throw error;
          if (error.busy === "object") await clock.sleep(LOCKED_PAUSE_MS * (1 + Math.random()));
        }
      }
    },
  };
}
