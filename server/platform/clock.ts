import { setTimeout as delay } from "node:timers/promises";

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export interface Clock {
  now(): Date;
  /** Resolves early, without an error, when the signal aborts. */
  sleep(durationMs: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: Clock = {
  now: () => new Date(),
  sleep: (durationMs, signal) => delay(durationMs, undefined, { signal }).catch(() => undefined),
};

export function addMs(from: Date, durationMs: number): Date {
  return new Date(from.getTime() + durationMs);
}

export function elapsedMs(since: Date, now: Date): number {
  return now.getTime() - since.getTime();
}

export function earliest(times: (Date | null)[]): Date | null {
  return times.reduce((first, time) => (time && (!first || time < first) ? time : first), null);
}

/** The work's result, or `undefined` if it takes longer. The work goes on either way. */
export function within<T>(durationMs: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), durationMs);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
