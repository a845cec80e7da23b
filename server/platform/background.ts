import type { Logger } from "./log";

/** Work that outlives the request or sweep that began it, tracked so that a shutdown can wait for it. */
export interface Background {
  /** Never rejects: a failure is logged and gives `undefined`, and a sweep takes the work up again. */
  run<T>(name: string, work: () => Promise<T>): Promise<T | undefined>;
  finish(): Promise<void>;
}

export function createBackground(log: Logger): Background {
  const running = new Set<Promise<unknown>>();
  return {
    run(name, work) {
      const task = work()
        .catch((error: unknown) => {
          log.error({ err: error }, `${name} failed`);
          return undefined;
        })
        .finally(() => running.delete(task));
      running.add(task);
      return task;
    },
    async finish() {
      while (running.size > 0) await Promise.all(running);
    },
  };
}
