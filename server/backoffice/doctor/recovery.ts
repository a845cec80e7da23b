import { readInstall } from "@/server/core/install/install";
import { RECOVERY_PENDING } from "@/server/core/install/losses";
import { findUnreported, needsRecovery } from "@/server/core/install/lost-work";
import { ProcessorError } from "@/server/outside/processor/errors";
import { createPacer } from "@/server/outside/processor/pacing/pacer";
import { createStripeProcessor } from "@/server/outside/processor/stripe/adapter";
import type { Context } from "@/server/platform/context";
import { fail, ok, skip, type Verdict, warn } from "./verdict";

/** The app's own processor stores its pace and its refusals, and a check stores nothing. */
function leavingNoTrace(ctx: Context): Context {
  const { settings, clock } = ctx;
  return { ...ctx, processor: createStripeProcessor(settings, clock, () => {}, createPacer(clock, null)) };
}

/** A database that was restored and has not been started knows of no loss yet, so it is compared as a start would. */
export async function checkRecovery(ctx: Context, ask: { processor: boolean }): Promise<Verdict> {
  const install = await readInstall(ctx);
  const pending = fail(RECOVERY_PENDING.cause, RECOVERY_PENDING.remedy);
  if (install.lossFoundAt) return pending;
  if (install.isChecked) return ok("None is pending.");
  if (!ask.processor) return skip("Needs a secret key that Stripe accepts.");
  try {
    const { lost } = await findUnreported(leavingNoTrace(ctx), install);
    if (lost.some(needsRecovery)) return pending;
    if (lost.length === 0 || install.completeUntil) return ok("None is pending.");
    return warn(
      "Stripe has charges or refunds of version 0.1.0 that this database lacks. They may be another install’s.",
      'List them with "tandem recover --dry-run". See docs/backups.md.',
    );
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    return warn(
      "Stripe did not list its charges and refunds, so this database could not be compared with them.",
      "See that the key may read both, and check again.",
    );
  }
}
