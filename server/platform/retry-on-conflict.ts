import { unavailable } from "./problems";

/**
 * Optimistic concurrency: `attempt` reads, then writes under a guard, and gives null if another writer got there first.
 * After `maxTries` conflicts it throws a 503 that says `busyMessage`.
 */
export async function retryOnConflict<T>(
  maxTries: number,
  busyMessage: string,
  attempt: (isRetry: boolean) => Promise<T | null>,
): Promise<T> {
  for (let tries = 0; tries < maxTries; tries++) {
    const result = await attempt(tries > 0);
    if (result !== null) return result;
  }
  throw unavailable(busyMessage);
}
