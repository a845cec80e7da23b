import type { Message } from "@/prisma/generated/client";
import { sendMail } from "@/server/outside/messages/email";
import { failed, type SendResult } from "@/server/outside/messages/send-result";
import { sendText } from "@/server/outside/messages/text";
import { addMs, DAY_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { LEASE_MS } from "@/server/platform/schedule";
import { hashSecret } from "@/server/platform/secrets";
import { isTooLate } from "./decide";
import { callbackUrlOf, readStatus } from "./follow";
import type { MessageContent, MessageKinds } from "./kinds";
import { storedContent } from "./queue";
import { recordResult } from "./record";

/**
 * Record, call, record, as in the payment engine. No carrier takes an idempotency key, so a message whose call has no
 * recorded answer is never sent again.
 */

/** After this a call's outcome is unknown, whether its carrier is slow or its worker has died. A later answer still counts. */
const ANSWER_WAIT_MS = 8 * SECOND_MS;

const CLAIM = {
  name: "claim-messages",
  text: `
    UPDATE messages SET "nextCheckAt" = $2 WHERE id = ANY(ARRAY(
      SELECT id FROM messages WHERE "isUrgent" = $4 AND "nextCheckAt" <= $1
      ORDER BY "nextCheckAt" LIMIT $3 FOR NO KEY UPDATE SKIP LOCKED
    ))
    RETURNING *`,
};

export function claimMessages(ctx: Context, isUrgent: boolean, limit: number): Promise<Message[]> {
  const now = ctx.clock.now();
  return runStatement<Message>(ctx.pool, CLAIM, [now, addMs(now, LEASE_MS), limit, isUrgent]);
}

async function callCarrier(
  ctx: Context,
  { id, channel, recipient }: Message,
  { expiresAt = addMs(ctx.clock.now(), DAY_MS), ...content }: MessageContent & { expiresAt?: Date },
  stop?: AbortSignal,
): Promise<SendResult> {
  const { mail, twilio } = ctx.settings;
  if (channel === "EMAIL" && mail) return sendMail(mail, recipient, { subject: "", ...content }, stop);
  if (channel === "TEXT" && twilio)
    return sendText(
      twilio,
      ctx.clock,
      { to: recipient, body: content.text, expiresAt, callbackUrl: callbackUrlOf(ctx, id) },
      stop,
    );
  const cause = `The worker has no settings for ${channel === "TEXT" ? "Twilio" : "a mail server"}.`;
  return failed("REFUSED", { code: "not set up", cause, remedy: "Give it the same settings as the app." });
}

async function send(ctx: Context, kinds: MessageKinds, queued: Message, stop?: AbortSignal): Promise<void> {
  const { id, kind, tries } = queued;
  if (isTooLate(queued, ctx.clock.now())) {
    const result = failed("UNAVAILABLE", { code: "too late", cause: "No worker sent a message in time." });
    return recordResult(ctx, kinds, queued, result, ["QUEUED"]);
  }
  const where = { id, tries, status: "QUEUED" } as const;
  const heldUntil = await kinds[kind]?.holdUntil?.(ctx, queued);
  if (heldUntil) {
    await ctx.db.message.updateMany({ where, data: { nextCheckAt: heldUntil } });
    return;
  }
  const content = storedContent(ctx, queued) ?? (await kinds[kind]?.compose(ctx, queued));
  // A newer release may know the kind, and takes the message when this lease runs out.
  if (content === undefined) return;
  if (!content) {
    await ctx.db.message.updateMany({ where, data: { status: "WITHDRAWN", nextCheckAt: null } });
    return;
  }
  const calledAt = ctx.clock.now();
  const bodyHash = queued.channel === "TEXT" ? hashSecret(content.text) : null;
  // Of two workers with the same message, only one gets the row back.
  const [sending] = await ctx.db.message.updateManyAndReturn({
    where,
    data: { status: "SENDING", tries: tries + 1, calledAt, bodyHash, nextCheckAt: addMs(calledAt, ANSWER_WAIT_MS) },
  });
  if (sending)
    await recordResult(ctx, kinds, sending, await callCarrier(ctx, sending, content, stop), ["SENDING", "UNKNOWN"]);
}

/** Takes a claimed message one step on. `stop` ends the wait for a carrier's answer. */
export function checkMessage(ctx: Context, kinds: MessageKinds, message: Message, stop?: AbortSignal): Promise<void> {
  if (message.status === "QUEUED") return send(ctx, kinds, message, stop);
  if (message.status !== "SENDING") return readStatus(ctx, kinds, message);
  const cause = `${message.channel === "TEXT" ? "Twilio" : "The mail server"} has not answered, so a message may have gone.`;
  return recordResult(ctx, kinds, message, { status: "UNKNOWN", code: "no reply", cause }, ["SENDING"]);
}
