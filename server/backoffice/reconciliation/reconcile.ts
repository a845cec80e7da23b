import type { ReconciliationRun } from "@/prisma/generated/client";
import { Subject } from "@/prisma/generated/enums";
import { balancesToCompare, compareClearing } from "@/server/finance/clearing";
import { askForMismatchesAgain } from "@/server/finance/reader/pages";
import { callWithRetries } from "@/server/outside/processor/call";
import type { Period } from "@/server/outside/processor/types";
import { addDays, startOfDay } from "@/server/platform/calendar";
import { earliest, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";
import type { LocalRecord, RemoteRecord } from "./compare";
import { recordDifference } from "./differences";
import { LEDGERS, listWithResume } from "./ledgers";
import { compareAfresh, type Pair, pairUp } from "./pairs";

/** No more than this many records are in memory at once. */
const BATCH = 100;
/** Records that are read one by one take a call each, and a step has to end well within its lease. */
const READ_BATCH = 20;
/**
 * A change at the processor reaches Tandem a moment later, by its event, so differences are confirmed after this pause.
 */
const SETTLE_MS = 2 * SECOND_MS;

/** By merchant id, or "" for records of no merchant. */
export type Tally = Record<string, { compared: number; differing: number }>;

interface Work {
  ctx: Context;
  run: ReconciliationRun;
  tally: Tally;
}

/** Yields after each batch, so that the worker can renew its lease or stop. */
type Steps = AsyncGenerator<void>;

function count({ tally }: Work, { merchantId }: Pair, what: "compared" | "differing"): void {
  (tally[merchantId ?? ""] ??= { compared: 0, differing: 0 })[what] += 1;
}

async function mark(work: Work, pairs: Pair[]): Promise<void> {
  for (const pair of pairs) count(work, pair, "compared");
  const data = pairs.map(({ subject, processorId, kind }) => ({
    runId: work.run.id,
    subject,
    processorId,
    suspect: kind !== null,
  }));
  await work.ctx.db.reconciliationMark.createMany({ data, skipDuplicates: true });
}

async function* compareListed(work: Work, subject: Subject, period: Period): Steps {
  const batch: RemoteRecord[] = [];
  for await (const remote of listWithResume(work.ctx, subject, period)) {
    if (batch.push(remote) === BATCH) yield await mark(work, await pairUp(work.ctx, subject, batch.splice(0)));
  }
  yield await mark(work, await pairUp(work.ctx, subject, batch));
}

/**
 * A local record that the processor's list lacked may only lie outside the period by the processor's clock, so it is
 * read by its id.
 */
async function* compareUnlisted(work: Work, subject: Subject, from: Date, to: Date): Steps {
  const { ctx, run } = work;
  for (let since = from; ;) {
    const unlisted = await select<LocalRecord & { processorId: string }>(
      ctx,
      sql`
      SELECT * FROM (${LEDGERS[subject].localSql}) o
      WHERE "createdAt" >= ${since} AND "createdAt" < ${to} AND "processorId" IS NOT NULL
        AND NOT EXISTS (SELECT FROM reconciliation_marks m WHERE m."runId" = ${run.id} AND m."processorId" = o."processorId")
      ORDER BY "createdAt" LIMIT ${READ_BATCH}`,
    );
    const pairs = [];
    for (const { processorId } of unlisted)
      pairs.push(await callWithRetries(ctx, () => compareAfresh(ctx, subject, processorId)));
    yield await mark(work, pairs);
    if (unlisted.length < READ_BATCH) return;
    since = unlisted.at(-1)?.createdAt ?? since;
  }
}

/**
 * Compares each suspect record again, and reports only those that still differ. Open differences of earlier runs are
 * compared again too.
 */
async function* confirm(work: Work): Steps {
  const { ctx, run } = work;
  for (let after = ""; ;) {
    const suspects = await select<{ subject: Subject; processorId: string }>(
      ctx,
      sql`
      SELECT * FROM (
        SELECT subject, "processorId" FROM reconciliation_marks WHERE "runId" = ${run.id} AND suspect
        UNION SELECT subject, "processorId" FROM differences WHERE status = 'OPEN'
      ) s WHERE "processorId" > ${after} ORDER BY "processorId" LIMIT ${READ_BATCH}`,
    );
    if (suspects.length === 0) return;
    if (after === "") await ctx.clock.sleep(SETTLE_MS);
    for (const { subject, processorId } of suspects) {
      const pair = await callWithRetries(ctx, () => compareAfresh(ctx, subject, processorId));
      if (await recordDifference(ctx, pair)) count(work, pair, "differing");
      after = processorId;
    }
    yield;
  }
}

/** Compares the processor's lists with Tandem's records, then the rest of those with the processor, and last its balances with the journal. Fills in `tally`. */
export async function* reconcile(ctx: Context, run: ReconciliationRun, tally: Tally): Steps {
  const work = { ctx, run, tally };
  const from = startOfDay(ctx.settings.timeZone, run.fromDay);
  const end = startOfDay(ctx.settings.timeZone, addDays(run.toDay, 1));
  const now = ctx.clock.now();
  await ctx.db.reconciliationMark.deleteMany({ where: { runId: run.id } });
  for (const subject of Object.values(Subject)) {
    // A period that reaches the present is left open, because the processor's clock may be ahead of Tandem's.
    yield* compareListed(work, subject, { from, to: end > run.createdAt ? undefined : end });
    yield* compareUnlisted(work, subject, from, earliest([end, now]) ?? end);
  }
  yield* confirm(work);
  if (run.isDaily) await askForMismatchesAgain(ctx);
  const differing = yield* compareClearing(ctx, await balancesToCompare(ctx, { withIdle: run.isDaily }));
  if (differing > 0) (tally[""] ??= { compared: 0, differing: 0 }).differing += differing;
}
