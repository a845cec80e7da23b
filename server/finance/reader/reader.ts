import type { Balance } from "@/prisma/generated/client";
import { ProcessorError, setupFaultIn } from "@/server/outside/processor/errors";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { LEASE_MS } from "@/server/platform/schedule";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { select, sql } from "@/server/platform/sql";
import { accountOf } from "../balances";
import { nextHistory } from "./history";
import { ACTIVE_FOR_MS, paceOf } from "./pace";
import { readBalance } from "./pages";
import { noteBalances } from "./plan";
import { askForTiesAgain, tieLateOwners } from "./ties";

/** A tick ends after about this long, so that a worker can stop in the middle of a long payout. */
const TICK_MS = 500;

interface Visit {
  balance: Balance;
  pages: AsyncGenerator<void>;
}

/** `nextCheckAt` is moved to the lease's end. So a crashed worker's balance comes due again, and any earlier time is a new request. */
async function claim(ctx: Context): Promise<Visit | null> {
  const now = ctx.clock.now();
  const until = addMs(now, LEASE_MS);
  const [balance] = await select<Balance>(
    ctx,
    sql`
      UPDATE balances SET "leasedUntil" = ${until}, "nextCheckAt" = ${until} WHERE id = (
        SELECT id FROM balances WHERE "nextCheckAt" <= ${now} AND ("leasedUntil" IS NULL OR "leasedUntil" <= ${now})
          AND (SELECT database_is_checked())
        ORDER BY "nextCheckAt" LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED
      )
      RETURNING *`,
  );
  return balance ? { balance, pages: readBalance(ctx, balance.id) } : null;
}

async function leaseFor(ctx: Context, { balance }: Visit, durationMs: number): Promise<void> {
  const until = addMs(ctx.clock.now(), durationMs);
  await select(
    ctx,
    sql`
      UPDATE balances SET "leasedUntil" = ${until},
        "nextCheckAt" = CASE WHEN "nextCheckAt" < "leasedUntil" THEN "nextCheckAt" ELSE ${until} END
      WHERE id = ${balance.id}`,
  );
}

/** An active balance is next read after `everyMs`, and an idle one waits for its turn. */
async function finish(ctx: Context, { balance }: Visit, everyMs: number): Promise<void> {
  const now = ctx.clock.now();
  await select(
    ctx,
    sql`
      UPDATE balances SET "leasedUntil" = NULL, "lastReadAt" = ${now}, "nextCheckAt" = CASE
        WHEN "nextCheckAt" <> "leasedUntil" THEN "nextCheckAt"
        WHEN "lastMovedAt" IS DISTINCT FROM ${balance.lastMovedAt} THEN ${addMs(now, paceOf(ctx).afterMovementMs)}
        WHEN ${accountOf(balance) === null}::boolean OR "lastMovedAt" > ${addMs(now, -ACTIVE_FOR_MS)} THEN ${addMs(now, everyMs)}
      END WHERE id = ${balance.id}`,
  );
}

/** A fault of the whole install, such as a missing permission, has been raised already, where the call was made. */
async function report(ctx: Context, balanceId: string, error: ProcessorError): Promise<void> {
  ctx.log.warn({ err: error, balanceId }, "A balance could not be read");
  const fault = error.setupFault;
  if (!fault?.concernsMerchant) return;
  for (const { id } of await ctx.db.merchant.findMany({ where: { connectedAccountId: balanceId, active: true } }))
    await reportSetupFault(ctx, { ...fault, service: "PROCESSOR", merchantId: id });
}

export interface Reader {
  /** Reads some pages of a balance that is due. True if there may be more to do. */
  tick(): Promise<boolean>;
  /** Leaves the balance in hand to another worker, which goes on from its cursors. */
  drain(): Promise<void>;
}

export function createReader(ctx: Context): Reader {
  let active: Visit | null = null;
  return {
    async tick() {
      const visit = active ?? (await claim(ctx));
      if (!visit) return false;
      active = null;
      const { activeEveryMs, afterOutageMs } = paceOf(ctx);
      try {
        for (const startedMs = performance.now(); !(await visit.pages.next()).done;) {
          if (performance.now() - startedMs < TICK_MS) continue;
          await leaseFor(ctx, visit, LEASE_MS);
          active = visit;
          return true;
        }
        await finish(ctx, visit, activeEveryMs);
      } catch (error) {
        // Even a fault of Tandem's own must wait, since each new try spends reads.
        await finish(ctx, visit, setupFaultIn(error) ? activeEveryMs : afterOutageMs);
        if (!(error instanceof ProcessorError)) throw error;
        await report(ctx, visit.balance.id, error);
      }
      return true;
    },
    async drain() {
      if (active) await leaseFor(ctx, active, 0);
      active = null;
    },
  };
}

/** Reads every balance and all its history now, at no set pace. For demo data and tests, which have no allowance to keep. */
export async function readEverything(ctx: Context): Promise<void> {
  await noteBalances(ctx);
  for (const { id } of await ctx.db.balance.findMany({ orderBy: { id: "asc" } }))
    for (const pages = readBalance(ctx, id); !(await pages.next()).done;);
  for (let readPage; (readPage = await nextHistory(ctx));) await readPage();
  await askForTiesAgain(ctx);
  for (const now = ctx.clock.now(); await tieLateOwners(ctx, now););
}
