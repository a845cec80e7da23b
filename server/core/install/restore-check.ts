import { ProcessorError } from "@/server/outside/processor/errors";
import { addMs, elapsedMs, MINUTE_MS, SECOND_MS, within } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { Problem, unavailable } from "@/server/platform/problems";
import { SettingsError } from "@/server/platform/settings";
import { select, sql } from "@/server/platform/sql";
import { checkAccount, isKnownSecretKey } from "./account-check";
import { type InstallState, readInstall } from "./install";
import { announcePause, lossOf, pauseForRecovery, reportLosses } from "./losses";
import { findUnreported, needsRecovery } from "./lost-work";

/**
 * A database that has gone back in time would charge again what it has forgotten. So whenever it may have, no money
 * moves until the processor's lists have been compared with it. The statements that write a payment or claim one for a
 * sweep ask the database themselves, which covers a restore under running processes at no extra round trip.
 */

declare module "@/server/platform/context" {
  interface Context {
    /** Set by `tandem recover`, which writes while everything else is paused. */
    isRecovering?: boolean;
  }
}

const CHECK_WAIT_MS = 5 * SECOND_MS;
const RETRY_AFTER_MS = SECOND_MS;

const UNCHECKED =
  "Tandem has to compare its database with the payment processor before it moves money, and has not been able to yet. No money has moved; try again shortly.";

export type Standing = "CHECKED" | "UNCHECKED" | "RECOVERY_PENDING";

interface Memory {
  /** As it was last read. */
  standing: Standing;
  isAccountChecked: boolean;
  running?: Promise<unknown>;
  failedAt?: Date;
  /** When `completeUntil` was last moved forward. */
  notedAt?: Date;
}

const memoryOf = perContext("restore-check", (): Memory => ({ standing: "UNCHECKED", isAccountChecked: false }));

/** Ends with the database either checked or paused. Throws a `ProcessorError` if the processor does not answer. */
export async function checkForLostWork(ctx: Context): Promise<void> {
  const install = await readInstall(ctx);
  if (install.lossFoundAt) return;
  const startedAt = ctx.clock.now();
  const { since, lost } = await findUnreported(ctx, install);
  if (lost.some(needsRecovery)) return pauseForRecovery(ctx, since);
  // A database that has been checked before marks its work, so what has no mark is then another install's.
  if (!install.completeUntil)
    await reportLosses(
      ctx,
      lost.map((item) => lossOf(item)),
    );
  await select(
    ctx,
    sql`UPDATE install SET "checkedIn" = ${install.incarnation}, "completeUntil" = ${startedAt}
      WHERE "lossFoundAt" IS NULL AND database_incarnation() = ${install.incarnation}`,
  );
}

async function runChecks(ctx: Context, install: InstallState): Promise<void> {
  const memory = memoryOf(ctx);
  try {
    memory.isAccountChecked ||= await checkAccount(ctx);
    if (!memory.isAccountChecked) throw new ProcessorError("The account could not be read");
    if (!install.isChecked) await checkForLostWork(ctx);
  } catch (error) {
    memory.failedAt = ctx.clock.now();
    if (error instanceof SettingsError) ctx.log.error(error.message);
    else if (error instanceof ProcessorError) ctx.log.warn(`No money moves until Stripe answers: ${error.message}`);
    else throw error;
  }
}

async function readStanding(ctx: Context): Promise<InstallState> {
  const memory = memoryOf(ctx);
  const install = await readInstall(ctx);
  memory.isAccountChecked ||= ctx.settings.sandboxUrl !== null || isKnownSecretKey(ctx, install);
  const isChecked = install.isChecked && memory.isAccountChecked;
  memory.standing = install.lossFoundAt ? "RECOVERY_PENDING" : isChecked ? "CHECKED" : "UNCHECKED";
  return install;
}

/** Reads the database, and makes the checks that are due. Concurrent callers share them, and wait a few seconds at most. */
export async function currentStanding(ctx: Context): Promise<Standing> {
  const memory = memoryOf(ctx);
  const install = await readStanding(ctx);
  const hasJustFailed = memory.failedAt && elapsedMs(memory.failedAt, ctx.clock.now()) < RETRY_AFTER_MS;
  if (memory.standing !== "UNCHECKED" || hasJustFailed) return memory.standing;
  memory.running ??= ctx.background
    .run("Checking for a restore", () => runChecks(ctx, install))
    .finally(() => (memory.running = undefined));
  await within(CHECK_WAIT_MS, memory.running);
  await readStanding(ctx);
  return memory.standing;
}

/** What this process last saw. It costs no statement. */
export function wasChecked(ctx: Context): boolean {
  return memoryOf(ctx).standing === "CHECKED";
}

/** Asks the database, and throws a 503 unless money may move. */
export async function confirmChecked(ctx: Context): Promise<void> {
  const standing = ctx.isRecovering ? "CHECKED" : await currentStanding(ctx);
  if (standing === "UNCHECKED") throw unavailable(UNCHECKED);
  if (standing === "RECOVERY_PENDING")
    throw new Problem("recovery-pending", undefined, { headers: { "Retry-After": "30" } });
}

/** As `confirmChecked`, but free once it has passed. For work whose write asks the database anyway. */
export async function requireChecked(ctx: Context): Promise<void> {
  if (!wasChecked(ctx)) await confirmChecked(ctx);
}

/** After a restore, "there is no such payment" could make a merchant collect it again, so it is a 503 until it is true. */
export async function unlessLost<Row>(ctx: Context, row: Row | null | undefined): Promise<Row | null> {
  if (!row) await confirmChecked(ctx);
  return row ?? null;
}

/** For a write that called `require_checked_database()`. Resolves if that refused it, and it may now be tried again. */
export async function afterRefusedWrite(ctx: Context, error: unknown): Promise<void> {
  const says = (text: string): boolean => error instanceof Error && error.message.includes(text);
  if (says("was charged before a restore")) {
    const detail =
      "The processor has a charge for this merchantTransactionId that was lost in a restore and could not be rebuilt. Ask the operator before you charge it under another id";
    throw new Problem("transaction-conflict", detail);
  }
  if (!says("has not been checked against the processor")) throw error;
  await confirmChecked(ctx);
}

/** The worker's round. It also notes how far the database is complete, so that the next check has little to read. */
export async function watchForRestore(ctx: Context): Promise<void> {
  const standing = await currentStanding(ctx);
  if (standing === "RECOVERY_PENDING") await announcePause(ctx);
  const memory = memoryOf(ctx);
  const now = ctx.clock.now();
  if (standing !== "CHECKED" || (memory.notedAt && now < addMs(memory.notedAt, MINUTE_MS))) return;
  await select(ctx, sql`UPDATE install SET "completeUntil" = ${now} WHERE database_is_checked()`);
  memory.notedAt = now;
}
