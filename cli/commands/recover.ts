import { recover, type RecoveryOptions } from "@/server/backoffice/recovery/recover";
import { describeRecovery } from "@/server/backoffice/recovery/report";
import { inspectAccount } from "@/server/core/install/account-check";
import { inspectEncryptionKey, MISSING_KEY, WRONG_KEY } from "@/server/core/install/key-check";
import { createContext } from "@/server/create-context";
import { ProcessorError } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import { checkedSettings, type Environment } from "../launch-settings";
import { Failure } from "../system/failure.js";

const TRY_AGAIN = 'Run "tandem recover" again: it goes on from where it stopped.';

/** Under another account's key, nothing would seem to be lost. */
async function checkKeys(ctx: Context): Promise<void> {
  const fit = await inspectEncryptionKey(ctx);
  if (fit === "WRONG" || fit === "MISSING") throw new Failure(fit === "WRONG" ? WRONG_KEY : MISSING_KEY);
  const account = ctx.settings.sandboxUrl ? null : await inspectAccount(ctx);
  if (account?.kind === "WRONG") throw new Failure(account.message);
  if (account?.kind === "NO_ANSWER") throw new Failure(`Stripe does not answer. ${TRY_AGAIN}`);
}

export async function runRecover(env: Environment, options: RecoveryOptions): Promise<void> {
  const ctx = createContext(checkedSettings(env));
  try {
    await checkKeys(ctx);
    const report = await recover(ctx, options);
    // A long report must be written out before the process ends.
    await new Promise((resolve) => process.stdout.write(`${describeRecovery(report)}\n`, resolve));
    if (report.isPaused && !report.isDryRun) throw new Failure("Payments and refunds are still paused.");
  } catch (error) {
    throw error instanceof ProcessorError ? new Failure(`Stripe failed: ${error.message} ${TRY_AGAIN}`) : error;
  } finally {
    await ctx.close();
  }
}
