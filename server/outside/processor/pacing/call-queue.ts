import type { Lane } from "../types";

/** The most urgent first. */
const LANES: Lane[] = ["person", "merchant", "background"];

export interface Priority {
  lane: Lane;
  /** When the work began. The oldest goes first, so a payment's capture is ahead of a later payment's authorization. */
  sinceMs: number;
}

/** Resolves to how many of the waiting calls may go now, after a pause if that is none. */
export type TakeTurns = (lane: Lane, waiting: number) => Promise<number>;

export interface CallQueue {
  turn(priority: Priority): Promise<void>;
  countAhead(priority: Priority): number;
}

const isBehind = (one: Priority, other: Priority): boolean =>
  one.lane === other.lane ? one.sinceMs > other.sinceMs : LANES.indexOf(one.lane) > LANES.indexOf(other.lane);

export function createCallQueue(takeTurns: TakeTurns): CallQueue {
  const waiting: (Priority & { go(): void })[] = [];
  const countAhead = (priority: Priority): number => waiting.findLastIndex((each) => !isBehind(each, priority)) + 1;
  let isServing = false;

  async function serve(): Promise<void> {
    isServing = true;
    for (let first = waiting[0]; first; first = waiting[0]) {
      const turns = await takeTurns(first.lane, waiting.length);
      for (const call of waiting.splice(0, turns)) call.go();
    }
    isServing = false;
  }

  return {
    countAhead,
    turn: (priority) =>
      new Promise((go) => {
        waiting.splice(countAhead(priority), 0, { ...priority, go });
        if (!isServing) void serve();
      }),
  };
}
