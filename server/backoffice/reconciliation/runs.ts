import { z } from "zod";
import type { ReconciliationRun } from "@/prisma/generated/client";
import { addDays, dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { fromJson, lockNames, type Transaction } from "@/server/platform/database";
import { checkDays, day } from "@/server/platform/day-range";
import { newId } from "@/server/platform/ids";
import { sumOf } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import { spendAllowance } from "@/server/staff/allowances";
import { recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import type { Scope } from "@/server/staff/scope";
import type { Tally } from "./reconcile";

const MAX_DAYS = 92;
const RUNS_SHOWN = 10;

export const runRequest = z.object({ from: day, to: day });

const today = (ctx: Context): string => dayOf(ctx.settings.timeZone, ctx.clock.now());

/** Null if the same run is already under way. */
async function queueRun(
  ctx: Context,
  tx: Transaction,
  run: Pick<ReconciliationRun, "fromDay" | "toDay" | "isDaily" | "merchantId">,
): Promise<string | null> {
  const [id, now] = [newId(), ctx.clock.now()];
  const data = { ...run, id, status: "RUNNING", nextCheckAt: now, createdAt: now } as const;
  return (await tx.reconciliationRun.createMany({ data, skipDuplicates: true })).count > 0 ? id : null;
}

export async function startRun(
  ctx: Context,
  staff: Staff,
  scope: Scope,
  { from, to }: z.output<typeof runRequest>,
): Promise<void> {
  checkDays({ from, to }, MAX_DAYS);
  if (from > today(ctx)) throw invalidField("/from", "The first day must not be in the future");
  await ctx.db.$transaction(async (tx) => {
    const { merchantId } = staff;
    await lockNames(tx, [`reconciliation ${merchantId}`]);
    const recordId = await queueRun(ctx, tx, { fromDay: from, toDay: to, isDaily: false, merchantId });
    if (!recordId) return;
    if (merchantId && (await tx.reconciliationRun.count({ where: { merchantId, status: "RUNNING" } })) > 1)
      throw new Problem("rate-limited", "Your last reconciliation is still under way. Start another when it has ended");
    await spendAllowance(ctx, staff, "reconciliations", tx);
    const entry = {
      action: "reconciliation.started",
      merchantId: scope.merchantId,
      recordType: "reconciliation",
      recordId,
    };
    await recordAudit(ctx, staff, { ...entry, detail: { from, to } }, tx);
  });
}

/** Called every hour, so that it follows the install's midnight and tries again after a failure. It covers any days that were missed. */
export async function queueDailyRun(ctx: Context): Promise<void> {
  const toDay = today(ctx);
  const last = await ctx.db.reconciliationRun.findFirst({
    where: { isDaily: true, status: { not: "FAILED" } },
    orderBy: { createdAt: "desc" },
  });
  if (last && last.toDay >= toDay) return;
  const [wanted, limit] = [last?.toDay ?? addDays(toDay, -1), addDays(toDay, 1 - MAX_DAYS)];
  await queueRun(ctx, ctx.db, { fromDay: wanted > limit ? wanted : limit, toDay, isDaily: true, merchantId: null });
}

export type RunRow = Omit<ReconciliationRun, "tally" | "nextCheckAt" | "merchantId"> & Tally[string];

/** A run covers every merchant, and each sees only its own counts. */
export async function recentRuns(ctx: Context, { merchantId }: Scope): Promise<RunRow[]> {
  const runs = await ctx.db.reconciliationRun.findMany({
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    take: RUNS_SHOWN,
    omit: { merchantId: true },
  });
  return runs.map(({ tally, nextCheckAt: _lease, ...run }) => {
    const own = Object.entries(fromJson<Tally>(tally)).filter(([id]) => !merchantId || id === merchantId);
    return {
      ...run,
      compared: sumOf(own, ([, { compared }]) => compared),
      differing: sumOf(own, ([, { differing }]) => differing),
    };
  });
}

/** Before any daily run has been completed, the time counts from the first migration, so that "never" grows old too. */
export async function lastReconciledAt(ctx: Context): Promise<Date> {
  const { rows } = await ctx.pool.query<{ at: Date }>(`
    SELECT coalesce(
      (SELECT max("createdAt") FROM reconciliation_runs WHERE "isDaily" AND status = 'COMPLETED'),
      (SELECT min(finished_at) FROM _prisma_migrations)
    ) AS at`);
  return rows[0]?.at ?? new Date(0);
}
