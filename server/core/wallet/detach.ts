import { isMissing, refusalOf } from "@/server/outside/processor/errors";
import { addMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { addJob } from "@/server/platform/jobs";
import { requireChecked } from "../install/restore-check";

export const DETACH_TASK = "detach-method";

/** Detaching is permanent, and a payment under way or about to be retried may still need the token. */
const SPARE_TOKEN_GRACE_MS = HOUR_MS;

/**
 * Queues a job that detaches a token which no wallet has any more. Jobs run by the real clock, not the injected one.
 */
export function detachLater(tx: Transaction, processorMethodId: string, delayMs = SPARE_TOKEN_GRACE_MS): Promise<void> {
  return addJob(tx, DETACH_TASK, { processorMethodId }, { runAt: addMs(new Date(), delayMs), maxAttempts: 15 });
}

export async function detachIfUnused(ctx: Context, processorMethodId: string): Promise<void> {
  await requireChecked(ctx);
  if (await ctx.db.paymentMethod.count({ where: { processorMethodId, deletedAt: null } })) return;
  try {
    await ctx.processor.detachMethod(processorMethodId);
  } catch (error) {
    if (isMissing(error)) return;
    // A token that is not attached is refused with no code of its own, so only reading it shows that the job is done.
    if (!refusalOf(error) || (await ctx.processor.readMethod(processorMethodId)).processorCustomerId) throw error;
  }
}
