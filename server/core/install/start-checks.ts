import { SECOND_MS, within } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { checkAccount } from "./account-check";
import { checkEncryptionKey } from "./key-check";

const PROCESSOR_WAIT_MS = 3 * SECOND_MS;

/**
 * Throws a `SettingsError` if a key does not fit the database, and returns what else the operator must be told. It does
 * not wait long for a processor that is down.
 */
export async function checkAtStart(ctx: Context): Promise<string | null> {
  await checkEncryptionKey(ctx);
  const hasAnswered = ctx.settings.sandboxUrl !== null || (await within(PROCESSOR_WAIT_MS, checkAccount(ctx)));
  return hasAnswered ? null : "Stripe has not answered, so STRIPE_SECRET_KEY could not be checked.";
}
