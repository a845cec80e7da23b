import type { Message, MessageStatus } from "@/prisma/generated/client";
import type { SendResult, Trouble } from "@/server/outside/messages/send-result";
import type { Context } from "@/server/platform/context";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { decide } from "./decide";
import type { MessageKinds } from "./kinds";

/** A carrier that is away for a moment needs no admin. */
const TRIES_BEFORE_FAULT = 3;

export async function reportTrouble(ctx: Context, message: Message, { code, cause, remedy }: Trouble): Promise<void> {
  ctx.log.warn({ service: message.channel, messageId: message.id, kind: message.kind, code }, cause);
  if (remedy) await reportSetupFault(ctx, { service: message.channel, merchantId: null, code, cause, remedy });
}

/**
 * Stores what became of a message's latest try, unless its status is no longer one of `from`: an answer, a callback
 * and a reading can arrive in any order.
 */
export async function recordResult(
  ctx: Context,
  kinds: MessageKinds,
  message: Message,
  result: SendResult,
  from: MessageStatus[],
): Promise<void> {
  const now = ctx.clock.now();
  const data = decide(message, result, now);
  const isStored = await ctx.db.$transaction(async (tx) => {
    const where = { id: message.id, tries: message.tries, status: { in: from } };
    const [stored] = await tx.message.updateManyAndReturn({ where, data });
    if (stored) await kinds[message.kind]?.onOutcome?.(tx, stored, now);
    return stored !== undefined;
  });
  if (!isStored || !("cause" in result)) return;
  const isPassing = "failure" in result && result.failure === "UNAVAILABLE" && message.tries < TRIES_BEFORE_FAULT;
  await reportTrouble(ctx, message, isPassing ? { ...result, remedy: undefined } : result);
}
