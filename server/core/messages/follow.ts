import type { Message } from "@/prisma/generated/client";
import { findText, readText, verifyCallback } from "@/server/outside/messages/text-status";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { nextReadTime } from "./decide";
import type { MessageKinds } from "./kinds";
import { CALLBACK_PATH } from "./paths";
import { recordResult, reportTrouble } from "./record";

/** What became of a text: Twilio's signed callback tells it soonest, and reading tells it when none comes. */

/** It names the message, so that a callback also settles a text whose id never came back. */
export function callbackUrlOf(ctx: Context, id: string): string {
  return `${ctx.settings.baseUrl}${CALLBACK_PATH}?message=${id}`;
}

/** False if Twilio did not sign it. */
export async function receiveCallback(
  ctx: Context,
  kinds: MessageKinds,
  id: string,
  form: URLSearchParams,
  signature: string,
): Promise<boolean> {
  const { twilio } = ctx.settings;
  const result = twilio && isUuid(id) && verifyCallback(twilio, callbackUrlOf(ctx, id), form, signature);
  if (!result) return false;
  const message = await ctx.db.message.findUnique({ where: { id } });
  if (message) await recordResult(ctx, kinds, message, result, ["QUEUED", "SENDING", "UNKNOWN", "SENT"]);
  return true;
}

export async function readStatus(ctx: Context, kinds: MessageKinds, message: Message): Promise<void> {
  const { id, status, carrierId, recipient, bodyHash, calledAt } = message;
  const { twilio } = ctx.settings;
  const found =
    twilio && bodyHash && calledAt
      ? await (carrierId ? readText(twilio, carrierId) : findText(twilio, recipient, bodyHash, calledAt))
      : null;
  if (found && found.status !== "UNKNOWN") return recordResult(ctx, kinds, message, found, ["UNKNOWN", "SENT"]);
  if (found) await reportTrouble(ctx, message, found);
  await ctx.db.message.updateMany({
    where: { id, status },
    data: { nextCheckAt: nextReadTime(message, ctx.clock.now()) },
  });
}
