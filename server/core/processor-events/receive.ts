import { refusalOf } from "@/server/outside/processor/errors";
import type { ProcessorEvent } from "@/server/outside/processor/types";
import { batched } from "@/server/platform/batch";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { LEASE_MS } from "@/server/platform/schedule";

/**
 * Most events describe a call whose reply is being recorded at that moment. Handled after this pause, they need no
 * work.
 */
const SETTLE_MS = 300;
/** The processor is in no hurry for its reply, so events wait a little to share a commit. */
const GATHER_MS = 20;
const MAX_CATCH_UP_PAGES = 50;

const STORE = {
  name: "store-processor-events",
  text: `
    INSERT INTO processor_events (id, hint, "nextCheckAt", "createdAt")
    SELECT id, hint, $2, $3 FROM jsonb_to_recordset($1::text::jsonb) AS given(id text, hint jsonb) ORDER BY id
    ON CONFLICT (id) DO NOTHING`,
};

/**
 * Stores each event once, whether it came by webhook or from the list. Rows go in by id, so that two writers cannot
 * deadlock.
 */
async function storeProcessorEvents(ctx: Context, events: ProcessorEvent[]): Promise<void> {
  const ofInterest = events.filter(({ hint }) => hint);
  const now = ctx.clock.now();
  if (ofInterest.length > 0)
    await runStatement(ctx.pool, STORE, [JSON.stringify(ofInterest), addMs(now, SETTLE_MS), now]);
}

/** For the processor's webhook. The event is committed before the processor gets its 200. */
export const receiveProcessorEvent = batched<ProcessorEvent, void>({
  name: STORE.name,
  gatherMs: GATHER_MS,
  run: (ctx, events) => storeProcessorEvents(ctx, events).then(() => []),
});

/** With no cursor, or one that the processor has forgotten, it starts from the time of the first customer. */
async function nextEvents(ctx: Context, lastEventId: string | null): Promise<ProcessorEvent[]> {
  try {
    if (lastEventId) return await ctx.processor.eventsAfter(lastEventId);
  } catch (error) {
    if (!refusalOf(error)) throw error;
  }
  // Ids are in the order of time, and nothing is saved or paid without a customer.
  const first = await ctx.db.customer.findFirst({ orderBy: { id: "asc" }, select: { createdAt: true } });
  return ctx.processor.eventsAfter(first?.createdAt ?? ctx.clock.now());
}

/** Reads the processor's own list of events from where it last stopped, so that one that is never sent is still acted on. */
export async function catchUpOnEvents(ctx: Context): Promise<void> {
  const now = ctx.clock.now();
  const cursors = ctx.db.processorEventCursor;
  const [cursor] = await cursors.updateManyAndReturn({
    where: { nextCheckAt: { lte: now } },
    data: { nextCheckAt: addMs(now, LEASE_MS) },
  });
  if (!cursor) return;
  let { lastEventId } = cursor;
  let isBehind = true;
  for (let page = 0; page < MAX_CATCH_UP_PAGES; page++) {
    const events = await nextEvents(ctx, lastEventId);
    isBehind = events.length > 0;
    if (!isBehind) break;
    await storeProcessorEvents(ctx, events);
    lastEventId = events.at(-1)?.id ?? null;
    await cursors.updateMany({ data: { lastEventId } });
  }
  await cursors.updateMany({
    data: { nextCheckAt: addMs(now, isBehind ? 0 : ctx.processor.capabilities.eventListEveryMs) },
  });
}
