import type { ReportedLoss } from "@/prisma/generated/client";
import type { Charge, ProcessorRefund } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { formatDollars } from "@/server/platform/money";
import { reportSetupFault, type SetupFaultReport } from "@/server/platform/setup-faults";
import { select, sql } from "@/server/platform/sql";
import type { InstallState } from "./install";
import type { Lost, Origin } from "./lost-work";

/** What is done about lost work until it is recovered: money is paused, and admins are told. */

export type LostItem = Lost<Charge> | Lost<ProcessorRefund>;

/** Lost work that cannot be rebuilt. */
export type Loss = Omit<ReportedLoss, "createdAt">;

export const RECOVERY_PENDING: SetupFaultReport = {
  service: "PROCESSOR",
  merchantId: null,
  code: "recovery_pending",
  cause: "Payments and refunds are paused: Stripe has some that this database lacks, as happens after a restore.",
  remedy: 'Run "tandem recover" to bring them back. See docs/backups.md.',
};

const NOT_REBUILT: SetupFaultReport = {
  ...RECOVERY_PENDING,
  code: "losses_not_rebuilt",
  cause: "Stripe has charges or refunds that may be this install's, and that cannot be rebuilt in this database.",
  remedy: 'List them with "tandem recover --dry-run", and settle each with its merchant. See docs/backups.md.',
};

const WHY_NOT_REBUILT: Record<Origin, string> = {
  marked: "Its mark has been edited at Stripe, or version 0.1.0 began it.",
  ours: "Version 0.1.0 made it, and left too little to rebuild it from.",
  "perhaps-ours": "Version 0.1.0 made it, here or in another install on this Stripe account.",
};

function keepsMoney({ status, capturedAmount, refundedAmount }: Charge): boolean {
  return status === "CAPTURED" ? capturedAmount > (refundedAmount ?? 0) : !["DECLINED", "CANCELLED"].includes(status);
}

/** Its description is one line for the operator, with enough to find it at the processor and at the merchant. */
export function lossOf(item: LostItem, why = WHY_NOT_REBUILT[item.origin]): Loss {
  const facts = `${formatDollars(item.amount)}, ${item.status}, ${item.createdAt.toISOString()}. ${why}`;
  const { id } = item;
  if ("chargeId" in item) {
    const what = item.chargeId ? `Refund ${id} of ${item.chargeId}` : `Credit ${id}`;
    return { id, description: `${what}: ${facts}`, blockedTransactionId: null };
  }
  const bill = `${JSON.stringify(item.merchantTransactionId)} (payment ${item.paymentId})`;
  const remedy = item.status === "AUTHORIZED" ? " Capture or cancel this hold in Stripe's dashboard." : "";
  return {
    id,
    description: `Charge ${id} for ${bill}: ${facts}${remedy}`,
    // Even if it may be another install's: a bill that is wrongly refused does less harm than one charged twice.
    blockedTransactionId: keepsMoney(item) ? item.merchantTransactionId : null,
  };
}

/** Keeps them for the report of `tandem recover`, and raises them to admins. */
export async function reportLosses(ctx: Context, losses: Loss[]): Promise<void> {
  if (losses.length === 0) return;
  const data = losses.map((loss) => ({ ...loss, createdAt: ctx.clock.now() }));
  const { count } = await ctx.db.reportedLoss.createMany({ data, skipDuplicates: true });
  if (count > 0) await reportSetupFault(ctx, NOT_REBUILT);
}

const isRaised = async (ctx: Context, { code }: SetupFaultReport): Promise<boolean> =>
  (await ctx.db.setupFault.count({ where: { code } })) > 0;

/** The lines that a start prints. */
export async function openLossNotices(ctx: Context, { lossFoundAt }: InstallState): Promise<string[]> {
  const open = [lossFoundAt && RECOVERY_PENDING, (await isRaised(ctx, NOT_REBUILT)) && NOT_REBUILT];
  return open.flatMap((notice) => (notice ? `${notice.cause} ${notice.remedy}` : []));
}

/** Raises the notice unless it is up, so that one which was dismissed comes back while the pause lasts. */
export async function announcePause(ctx: Context): Promise<void> {
  if (!(await isRaised(ctx, RECOVERY_PENDING))) await reportSetupFault(ctx, RECOVERY_PENDING);
}

/** Stops every copy from moving money, until `resumeAfterRecovery`. Work may be missing from `since` on. */
export async function pauseForRecovery(ctx: Context, since: Date): Promise<void> {
  await select(
    ctx,
    sql`UPDATE install SET
      "lossFoundAt" = coalesce("lossFoundAt", ${ctx.clock.now()}), "completeUntil" = least("completeUntil", ${since})`,
  );
  await announcePause(ctx);
}

/** Leaves the database unchecked, so that money moves only once the usual check finds nothing missing. */
export async function resumeAfterRecovery(ctx: Context, incarnation: string, completeUntil: Date): Promise<void> {
  await select(
    ctx,
    sql`UPDATE install SET "lossFoundAt" = NULL, "checkedIn" = NULL, "completeUntil" = ${completeUntil}
      WHERE database_incarnation() = ${incarnation}`,
  );
  await ctx.db.setupFault.deleteMany({ where: { code: RECOVERY_PENDING.code } });
}
