import { setImmediate as nextTurn, setTimeout as delay } from "node:timers/promises";
import { within } from "./clock";
import { type Context, perContext } from "./context";
import { isDatabaseUnavailable } from "./database";

const MAX_AT_ONCE = 64;
/** A batch that takes longer, perhaps because it waits for a lock, no longer holds up the next. */
const SLOW_BATCH_MS = 50;

export interface BatchWork<Item, Result> {
  name: string;
  /** Must do all or nothing, as one statement does. Gives a result for each item, in their order. */
  run(ctx: Context, items: Item[]): Promise<Result[]>;
  /** Items with the same key never share a batch. */
  keyOf?(item: Item): string;
  /** How long to wait for more items before a batch is sent, for work that is not urgent. */
  gatherMs?: number;
}

interface Waiter<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

function createQueue<Item, Result>(ctx: Context, work: BatchWork<Item, Result>): (item: Item) => Promise<Result> {
  let waiting: Waiter<Item, Result>[] = [];
  let isSending = false;

  function takeBatch(): Waiter<Item, Result>[] {
    const batch = new Map<unknown, Waiter<Item, Result>>();
    const left = [];
    for (const waiter of waiting) {
      const key = work.keyOf?.(waiter.item) ?? waiter;
      if (batch.size < MAX_AT_ONCE && !batch.has(key)) batch.set(key, waiter);
      else left.push(waiter);
    }
    waiting = left;
    return [...batch.values()];
  }

  async function send(batch: Waiter<Item, Result>[]): Promise<void> {
    try {
      const items = batch.map(({ item }) => item);
      const results = await work.run(ctx, items);
      batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
    } catch (error) {
      // One bad item must not fail the others. After an outage the batch may have been committed, so it is not resent.
      if (batch.length > 1 && !isDatabaseUnavailable(error)) await Promise.all(batch.map((waiter) => send([waiter])));
      else for (const { reject } of batch) reject(error);
    }
  }

  async function sendAll(): Promise<void> {
    isSending = true;
    while (waiting.length > 0) {
      await (work.gatherMs ? delay(work.gatherMs) : nextTurn());
      await within(SLOW_BATCH_MS, send(takeBatch()));
    }
    isSending = false;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (!isSending) void sendAll();
    });
}

/**
 * Lets concurrent calls share a statement: what arrives while one batch is at the database goes as the next. A lone
 * call waits for no other, and no call resolves before its own batch has been committed.
 */
export function batched<Item, Result>(work: BatchWork<Item, Result>): (ctx: Context, item: Item) => Promise<Result> {
  const queueOf = perContext(work.name, (ctx) => createQueue(ctx, work));
  return (ctx, item) => queueOf(ctx)(item);
}
