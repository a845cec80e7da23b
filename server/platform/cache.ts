import { LRUCache } from "lru-cache";
import { SECOND_MS } from "./clock";
import { type Context, perContext } from "./context";

/** A revoked client must stop working within 5 s, on every copy of the app. */
const FRESH_FOR_MS = 3 * SECOND_MS;

export interface CachedLookup<T> {
  get(ctx: Context, key: string): Promise<T | undefined>;
  /** Takes effect in this process at once; the others follow within seconds. */
  forget(ctx: Context, key: string): void;
}

/** A look-up that is shared by concurrent calls and kept for a few seconds. Errors and absent rows are not kept. */
export function cachedLookup<T extends object>(
  name: string,
  load: (ctx: Context, key: string) => Promise<T | null>,
): CachedLookup<T> {
  const cacheOf = perContext(
    name,
    (ctx) =>
      new LRUCache<string, T>({
        max: 10_000,
        ttl: FRESH_FOR_MS,
        ttlResolution: 0,
        perf: { now: () => ctx.clock.now().getTime() },
        ignoreFetchAbort: true,
        fetchMethod: async (key) => (await load(ctx, key)) ?? undefined,
      }),
  );
  return {
    get: (ctx, key) => cacheOf(ctx).fetch(key),
    forget: (ctx, key) => void cacheOf(ctx).delete(key),
  };
}
