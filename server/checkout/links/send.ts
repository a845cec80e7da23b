import type { Prisma } from "@/prisma/generated/client";
import { merchantById } from "@/server/core/merchants/merchants";
import { sendMail } from "@/server/outside/messages/email";
import type { SendFailure, SendResult } from "@/server/outside/messages/send-result";
import { sendText } from "@/server/outside/messages/text";
import { addMs, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { pickLanguage } from "@/server/platform/language";
import { hostedUrlOf } from "../sessions/hosted-url";
import { sessionFrom } from "../sessions/model";
import { endSession } from "../sessions/status";
import { emailMessage, textMessage } from "./message-text";
import { channelOf } from "./permissions";

export const SEND_LINK_TASK = "send-link";

/** The caller is waiting on the line, so a failure is better shown soon than retried for long. */
const RETRY_DELAYS_MS = [SECOND_MS, 2 * SECOND_MS];
const SEND_LIMIT_MS = 90 * SECOND_MS;

/** A link that was opened has arrived, whatever its carrier said. */
const UNSENT = { sentAt: null, openedAt: null, failure: null, child: { status: "CREATED" } } as const;

/** Null if the link no longer needs sending. */
async function sendOnce(ctx: Context, id: string): Promise<SendResult | null> {
  const link = await ctx.db.sessionLink.findUnique({ where: { id, ...UNSENT }, include: { child: true } });
  if (!link) return null;
  const child = sessionFrom(link.child);
  const facts = {
    merchant: (await merchantById(ctx, child.merchantId)).name,
    amountCents: child.bill?.amount ?? null,
    url: hostedUrlOf(ctx, child.id),
    language: pickLanguage(link.language),
  };
  return channelOf(link.mode) === "TEXT"
    ? sendText(ctx.settings.twilio, link.recipient, textMessage(facts))
    : sendMail(ctx.settings.mail, link.recipient, emailMessage(facts));
}

async function fail(ctx: Context, only: Prisma.SessionLinkWhereInput, failure: SendFailure): Promise<void> {
  for (const { id, childId } of await ctx.db.sessionLink.findMany({ where: { ...only, ...UNSENT }, take: 100 })) {
    await ctx.db.$transaction(async (tx) => {
      await tx.sessionLink.update({ where: { id }, data: { failure } });
      // A link that someone has used has a version above 0, and stays open.
      await endSession(tx, childId, { status: "FAILED", now: ctx.clock.now(), guard: { version: 0 } });
    });
  }
}

export async function sendLink(ctx: Context, linkId: string): Promise<void> {
  for (const delayMs of [...RETRY_DELAYS_MS, null]) {
    const sent = await sendOnce(ctx, linkId);
    if (!sent) return;
    if (!sent.failure) {
      await ctx.db.sessionLink.update({ where: { id: linkId }, data: { sentAt: ctx.clock.now() } });
      return;
    }
    ctx.log.warn({ linkId, failure: sent.failure, code: sent.code }, "A link could not be sent");
    if (sent.failure !== "UNAVAILABLE" || delayMs === null) return fail(ctx, { id: linkId }, sent.failure);
    await ctx.clock.sleep(delayMs);
  }
}

/**
 * Fails the links that were not sent in time. A crashed worker's job stays locked for hours, and the agent must hear
 * sooner.
 */
export function failStuckLinks(ctx: Context): Promise<void> {
  return fail(ctx, { createdAt: { lte: addMs(ctx.clock.now(), -SEND_LIMIT_MS) } }, "UNAVAILABLE");
}
