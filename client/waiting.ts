import { StillPendingError } from "./errors";
import { pause } from "./retries";

export interface WaitOptions {
  /** After this long it throws a `StillPendingError`. The default is two minutes, and for a session an hour. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

const FIRST_PAUSE_MS = 250;
const MAX_PAUSE_MS = 3000;

export async function pollUntil<Resource>(
  read: () => Promise<Resource>,
  isSettled: (resource: Resource) => boolean,
  { timeoutMs = 120_000, signal }: WaitOptions,
): Promise<Resource> {
  const deadlineMs = performance.now() + timeoutMs;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 1.5, MAX_PAUSE_MS)) {
    const latest = await read();
    if (isSettled(latest)) return latest;
    const leftMs = deadlineMs - performance.now();
    if (leftMs <= 0) throw new StillPendingError(latest);
    await pause(Math.min(pauseMs, leftMs), signal);
  }
}
