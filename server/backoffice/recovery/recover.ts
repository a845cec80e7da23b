import { readInstall } from "@/server/core/install/install";
import { type Loss, lossOf, pauseForRecovery, reportLosses, resumeAfterRecovery } from "@/server/core/install/losses";
import {
  findLostWork,
  lossBeginsAt,
  type LostWork,
  needsRecovery,
  stillLost,
  withoutReported,
} from "@/server/core/install/lost-work";
import { paymentMarkOf, type RefundMark, refundMarkOf } from "@/server/core/install/marks";
import { checkForLostWork } from "@/server/core/install/restore-check";
import { statusOfAllocations } from "@/server/core/refunds/model";
import { syncRefund } from "@/server/core/refunds/sync";
import { askForTiesAgain } from "@/server/finance/reader/ties";
import { ProcessorError } from "@/server/outside/processor/errors";
import type { ProcessorRefund } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";
import { inChunks } from "@/server/platform/iterables";
import { sumOf } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";
import { COMMAND_LINE, recordAudit } from "@/server/staff/audit";
import { openCheckouts, rebuildPayment, type Recovery } from "./rebuild-payment";
import { markedAllocations, rebuildRefund } from "./rebuild-refund";
import type { Recovered, RecoveryReport } from "./report";

/** Brings back what a restore lost. Each payment and each refund is one commit, so it can be cut short and run again. */

const AT_ONCE = 5;

/** An outage ends the recovery. Anything else concerns this one record, and must not keep all others paused. */
async function orNote<Result>(
  { ctx, reasons }: Recovery,
  items: { id: string }[],
  work: Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof ProcessorError || isDatabaseUnavailable(error)) throw error;
    if (!(error instanceof Problem)) ctx.log.error({ err: error }, "A lost payment or refund could not be rebuilt");
    const reason = error instanceof Problem ? error.message : "The database refused it, for the reason in the log.";
    for (const { id } of items) reasons.set(id, reason);
    return undefined;
  }
}

async function recoverPayments(recovery: Recovery, { charges }: LostWork): Promise<Recovered[]> {
  const marked = charges.filter(({ origin }) => origin === "marked");
  // A payment that was unfinished in the backup may have been captured, cancelled or declined since.
  const open = await recovery.ctx.db.payment.findMany({ where: { nextCheckAt: { not: null } }, select: { id: true } });
  const byPayment = new Map(open.map(({ id }) => [id, [] as typeof charges]));
  for (const charge of marked) {
    const id = paymentMarkOf(recovery.installId, charge)?.id ?? charge.paymentId ?? "";
    if (isUuid(id)) byPayment.set(id, [...(byPayment.get(id) ?? []), charge]);
  }
  const recovered: Recovered[] = [];
  for await (const some of inChunks(byPayment, AT_ONCE)) {
    const rebuilding = some.map(([id, lost]) => orNote(recovery, lost, rebuildPayment(recovery, id, lost)));
    for (const payment of await Promise.all(rebuilding)) {
      if (!payment) continue;
      const { id, merchantId, merchantTransactionId, amount, status } = payment;
      recovered.push({ id, merchantId, merchantTransactionId, amount, status });
    }
  }
  return recovered;
}

async function recoverRefunds(recovery: Recovery, { refunds }: LostWork): Promise<Recovered[]> {
  const { ctx, installId, isDryRun } = recovery;
  const byRefund = new Map<string, { mark: RefundMark; made: ProcessorRefund[] }>();
  for (const refund of refunds) {
    const mark = refundMarkOf(installId, refund);
    if (mark) byRefund.set(mark.id, { mark, made: [...(byRefund.get(mark.id)?.made ?? []), refund] });
  }
  const recovered: Recovered[] = [];
  // Ids are in the order of time.
  for (const { mark, made } of [...byRefund.values()].toSorted((a, b) => (a.mark.id < b.mark.id ? -1 : 1))) {
    const isBack =
      isDryRun ||
      (await orNote(
        recovery,
        made,
        rebuildRefund(ctx, mark, made).then(() => true),
      ));
    if (!isBack) continue;
    const { id, merchantId, merchantTransactionId, allocations } = mark;
    const status = statusOfAllocations(markedAllocations(mark, made));
    recovered.push({
      id,
      merchantId,
      merchantTransactionId,
      status,
      amount: sumOf(allocations, ({ amount }) => amount),
    });
  }
  return recovered;
}

/** What a real run would leave over, as far as that can be told without writing. */
async function withoutReadableMarks({ ctx, installId, reasons }: Recovery, lost: LostWork): Promise<LostWork> {
  const charges: LostWork["charges"] = [];
  for (const charge of lost.charges) {
    const id = charge.allocationId ?? "";
    // A hold that the backup has needs no mark of its own, and version 0.1.0 left none: only its capture was lost.
    const canBeRebuilt =
      paymentMarkOf(installId, charge) !== null ||
      (isUuid(id) && (await ctx.db.allocation.count({ where: { id } })) > 0);
    if (reasons.has(charge.id) || !canBeRebuilt) charges.push(charge);
  }
  return {
    charges,
    refunds: lost.refunds.filter((each) => !each.isRollback && !refundMarkOf(installId, each)),
  };
}

async function recordLosses(recovery: Recovery, lost: LostWork, left: LostWork, losses: Loss[]): Promise<void> {
  const { ctx } = recovery;
  // What an earlier run had to leave may have been rebuilt by this one.
  const rebuilt = new Set([...lost.charges, ...lost.refunds].map(({ id }) => id));
  for (const { id } of losses) rebuilt.delete(id);
  const reported = (await ctx.db.reportedLoss.findMany({ select: { id: true } })).map(({ id }) => id);
  await ctx.db.reportedLoss.deleteMany({ where: { id: { in: reported.filter((id) => rebuilt.has(id)) } } });
  await reportLosses(ctx, losses);
  // Under the processor's id a refund still counts against its payment.
  for (const refund of left.refunds.filter(({ chargeId, origin }) => chargeId && origin !== "perhaps-ours"))
    await orNote(recovery, [], syncRefund(ctx, refund.id));
}

export interface RecoveryOptions {
  isDryRun: boolean;
  /** Looks this far back, if that is further than the database's own record says. */
  since?: Date;
}

export async function recover(app: Context, { isDryRun, ...options }: RecoveryOptions): Promise<RecoveryReport> {
  // The patients have had their receipts, and a second one would look like a second charge.
  const ctx: Context = { ...app, isRecovering: true, settings: { ...app.settings, mail: null } };
  const install = await readInstall(ctx);
  const startedAt = ctx.clock.now();
  const known = await lossBeginsAt(ctx, install);
  const since = options.since && options.since < known ? options.since : known;
  const lost = await findLostWork(ctx, install.id, { since, isQuick: false });
  const items = [...lost.charges, ...lost.refunds];
  const isNews = (await withoutReported(ctx, items)).some(needsRecovery);
  if (isNews && !isDryRun) await pauseForRecovery(ctx, since);

  const recovery = {
    ctx,
    installId: install.id,
    isDryRun,
    rolledBack: new Set(lost.refunds.flatMap(({ isRollback, chargeId }) => (isRollback && chargeId) || [])),
    checkouts: await openCheckouts(ctx),
    reasons: new Map<string, string>(),
  };
  const merchants = new Set((await ctx.db.merchant.findMany({ select: { id: true } })).map(({ id }) => id));
  const hasWork = install.lossFoundAt !== null || items.some(needsRecovery);
  const payments = hasWork ? await recoverPayments(recovery, lost) : [];
  const refunds = await recoverRefunds(recovery, lost);
  const left = isDryRun ? await withoutReadableMarks(recovery, lost) : await stillLost(ctx, install.id, lost);
  const losses = [...left.charges, ...left.refunds].map((item) => lossOf(item, recovery.reasons.get(item.id)));

  if (!isDryRun) {
    await recordLosses(recovery, lost, left, losses);
    await resumeAfterRecovery(ctx, install.incarnation, startedAt);
    await checkForLostWork(ctx);
    await askForTiesAgain(ctx);
    const detail = { payments: payments.length, refunds: refunds.length, notRebuilt: losses.length };
    if (hasWork)
      await recordAudit(ctx, COMMAND_LINE, {
        action: "database.recovered",
        merchantId: null,
        recordType: "database",
        recordId: install.id,
        detail,
      });
  }
  const earlier = await ctx.db.reportedLoss.findMany({ orderBy: { createdAt: "asc" } });
  return {
    isDryRun,
    since,
    payments,
    refunds,
    lostMerchantIds: [...new Set([...payments, ...refunds].map(({ merchantId }) => merchantId))].filter(
      (id) => !merchants.has(id),
    ),
    notRebuilt: [...new Map([...earlier, ...losses].map(({ id, description }) => [id, description])).values()],
    isPaused: (isDryRun && isNews) || (await readInstall(ctx)).lossFoundAt !== null,
  };
}
