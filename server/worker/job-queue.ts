import { Logger, run, type Runner, type TaskList } from "graphile-worker";
import type pg from "pg";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { scrub } from "@/server/platform/log";
import { DatabasePool } from "@/server/platform/postgres/pool";

const OUTAGE_PAUSE_MS = SECOND_MS;
const POLL_MS = 2 * SECOND_MS;

/**
 * Sends one of the queue's statements until the database is back, and never rejects. No rows mean no job to take, or
 * a job that stays locked and is run again when its lock lapses.
 */
async function queryPatiently(
  ctx: Context,
  send: () => Promise<pg.QueryResult>,
  signal: AbortSignal,
): Promise<{ rows: unknown[] }> {
  for (;;) {
    try {
      return await send();
    } catch (error) {
      if (signal.aborted || !isDatabaseUnavailable(error)) {
        ctx.log.error({ err: error }, "A statement of the job queue failed");
        return { rows: [] };
      }
      await ctx.clock.sleep(OUTAGE_PAUSE_MS, signal);
    }
  }
}

/** The queue's messages end in a stack, and name a delay that would make each repeat look new. */
function logTrouble(ctx: Context, message: string): void {
  const line = message
    .split("\n", 1)
    .join()
    .replace(/ \(trying again in \d+ms\)/, "");
  ctx.log.warn(/notify listener|UNLISTEN/.test(line) ? { service: "DATABASE" } : {}, scrub(line));
}

/**
 * Graphile Worker does not await the statement that ends a job, so its failure would end the process as an unhandled
 * rejection. Its batching options only turn that into a silent stop. It is therefore lent clients that wait out an
 * outage. `signal` ends that wait.
 */
export async function startJobQueue(
  ctx: Context,
  jobs: { taskList: TaskList; crontab: string },
  signal: AbortSignal,
): Promise<Runner> {
  let hasStarted = false;
  const patientClient = {
    query: (statement: string | pg.QueryConfig, values?: unknown[]) =>
      queryPatiently(ctx, () => ctx.pool.query(statement, values), signal),
    release: () => undefined,
  };
  // Through a pooler no notification arrives. With nothing to listen on, the queue finds new jobs by polling.
  const { directDatabaseUrl, queryLimitMs } = ctx.settings;
  const isPooled = await ctx.pool.isPooled();
  const direct = isPooled && directDatabaseUrl ? new DatabasePool(directDatabaseUrl, { max: 1, queryLimitMs }) : null;
  // Two uses need a real connection: the migration at the start, and LISTEN, which passes a callback.
  function connect(listen?: Parameters<pg.Pool["connect"]>[0]): unknown {
    if (listen) return (isPooled ? direct : ctx.pool)?.connect(listen);
    return hasStarted ? Promise.resolve(patientClient) : ctx.pool.connect();
  }
  const pgPool = new Proxy(ctx.pool, {
    get(pool, name) {
      const member: unknown = Reflect.get(pool, name);
      if (name === "connect") return connect;
      return typeof member === "function" ? member.bind(pool) : member;
    },
  });
  const runner = await run({
    ...jobs,
    pgPool,
    concurrency: 4,
    pollInterval: POLL_MS,
    noHandleSignals: true,
    logger: new Logger(() => (level, message) => {
      if (["error", "warning"].includes(level)) logTrouble(ctx, message);
    }),
  });
  hasStarted = true;
  const closeDirect = (): unknown => direct?.end();
  void runner.promise.then(closeDirect, closeDirect);
  return runner;
}
