import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";

const BUSY_PAUSE_MS = 20;
const ERROR_PAUSE_MS = SECOND_MS;

export interface Sweep {
  name: string;
  everyMs: number;
  /** Resolves to true if more work is probably waiting. */
  tick(): Promise<boolean | void>;
  /** Finishes the work in progress at a shutdown. */
  drain?(): Promise<void>;
}

/** Repeats a sweep until the signal aborts. An error, such as a database outage, only pauses it. */
export async function runSweep(ctx: Context, sweep: Sweep, signal: AbortSignal): Promise<void> {
  const report = (error: unknown): void => ctx.log.error({ err: error, sweep: sweep.name }, "A sweep failed");
  while (!signal.aborted) {
    let pauseMs = ERROR_PAUSE_MS;
    try {
      pauseMs = (await ctx.processor.inLane("background", () => sweep.tick())) ? BUSY_PAUSE_MS : sweep.everyMs;
    } catch (error) {
      report(error);
    }
    await ctx.clock.sleep(pauseMs, signal);
  }
  await sweep.drain?.().catch(report);
}

interface Queue<Item> {
  name: string;
  everyMs: number;
  maxAtOnce: number;
  /** Leases up to `limit` items. `isFull` if there may be more. */
  claim(limit: number): Promise<{ items: Item[]; isFull: boolean }>;
  handle(item: Item): Promise<unknown>;
}

/** A sweep that works on its items side by side, so that one slow call holds up no other. */
export function queueSweep<Item>(ctx: Context, queue: Queue<Item>): Sweep {
  const running = new Set<Promise<unknown>>();
  return {
    name: queue.name,
    everyMs: queue.everyMs,
    async tick() {
      if (running.size >= queue.maxAtOnce) return true;
      const { items, isFull } = await queue.claim(queue.maxAtOnce - running.size);
      for (const item of items) {
        const work = ctx.background.run(queue.name, () => queue.handle(item)).finally(() => running.delete(work));
        running.add(work);
      }
      return isFull;
    },
    async drain() {
      await Promise.all(running);
    },
  };
}
