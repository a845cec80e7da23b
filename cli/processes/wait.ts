import { setTimeout as sleep } from "node:timers/promises";

/** Asks until the answer is yes or the time is up, and returns the last answer. */
export async function waitUntil(isDone: () => boolean | Promise<boolean>, timeoutMs: number): Promise<boolean> {
  const deadline = Date.now() + timeoutMs;
  while (!(await isDone())) {
    if (Date.now() >= deadline) return false;
    await sleep(40);
  }
  return true;
}
