import { setImmediate } from "node:timers/promises";

const TURN_MS = 8;

/** Visits each item, and lets the process serve payments every few milliseconds. */
export async function eachInTurns<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
  let turnEndsMs = performance.now() + TURN_MS;
  for (const item of items) {
    visit(item);
    if (performance.now() < turnEndsMs) continue;
    await setImmediate();
    turnEndsMs = performance.now() + TURN_MS;
  }
}
