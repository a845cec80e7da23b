import { ProcessorError } from "@/server/outside/processor/errors";
import { SECOND_MS, within } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { checkAccount } from "./account-check";
import { readInstall } from "./install";
import { checkEncryptionKey } from "./key-check";
import { openLossNotices } from "./losses";
import { checkForLostWork } from "./restore-check";

const PROCESSOR_WAIT_MS = 3 * SECOND_MS;

async function askProcessor(ctx: Context): Promise<boolean> {
  if (!ctx.settings.sandboxUrl && !(await checkAccount(ctx))) return false;
  try {
    await checkForLostWork(ctx);
    return true;
  } catch (error) {
    if (error instanceof ProcessorError) return false;
    throw error;
  }
}

/**
 * Throws a `SettingsError` if a key does not fit the database, and returns what else the operator must be told. It does
 * not wait for a processor that is down: app and worker then make the checks that are due before they move money.
 */
export async function checkAtStart(ctx: Context): Promise<string | null> {
  await checkEncryptionKey(ctx);
  const hasAnswered = await within(PROCESSOR_WAIT_MS, askProcessor(ctx));
  const notices = await openLossNotices(ctx, await readInstall(ctx));
  if (!hasAnswered) notices.push("Stripe has not answered. Any check that is due will be made before money moves.");
  return notices.join("\n") || null;
}
