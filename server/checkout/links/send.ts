import type { SessionLink } from "@/prisma/generated/client";
import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import { merchantById } from "@/server/core/merchants/merchants";
import type { MessageKind } from "@/server/core/messages/kinds";
import { queueMessage } from "@/server/core/messages/queue";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { pickLanguage } from "@/server/platform/language";
import { hostedUrlOf } from "../sessions/hosted-url";
import { sessionFrom } from "../sessions/model";
import { endSession } from "../sessions/status";
import { emailMessage, textMessage } from "./message-text";
import { channelOf } from "./permissions";

export const LINK_KIND = "LINK";

/** A link that was opened has arrived, whatever its carrier said. */
export const UNSENT = { sentAt: null, openedAt: null, failure: null, child: { status: "CREATED" } } as const;

/** The message has the link's id. */
export async function queueLink(
  ctx: Context,
  tx: Transaction,
  { id, mode, recipient }: SessionLink,
  customerId: string,
): Promise<void> {
  await queueMessage(ctx, tx, { id, kind: LINK_KIND, channel: channelOf(mode), recipient, customerId, isUrgent: true });
}

export const linkMessages: MessageKind = {
  async compose(ctx, { id, channel }) {
    const link = await ctx.db.sessionLink.findUnique({ where: { id, ...UNSENT }, include: { child: true } });
    if (!link || link.child.expiresAt <= ctx.clock.now()) return null;
    const child = sessionFrom(link.child);
    const facts = {
      merchant: discreetNameOf(await merchantById(ctx, child.merchantId)),
      amountCents: child.bill?.amount ?? null,
      url: hostedUrlOf(ctx, child.id),
      language: pickLanguage(link.language),
    };
    return channel === "TEXT" ? { text: textMessage(facts), expiresAt: child.expiresAt } : emailMessage(facts);
  },

  async onOutcome(tx, { id, channel, status, failure, calledAt }, now) {
    // Version 0.1.0, which may be running beside this one, ends a link that has no `sentAt` after 90 s.
    const sentAt = status === "QUEUED" || status === "FAILED" ? null : (calledAt ?? now);
    const [link] = await tx.sessionLink.updateManyAndReturn({
      where: { id, openedAt: null },
      data: {
        sentAt,
        failure,
        mayHaveArrived: status === "UNKNOWN",
        awaitsDelivery: channel === "TEXT" && status === "SENT",
      },
    });
    // A link that someone has used has a version above 0, and stays open.
    if (link && failure) await endSession(tx, link.childId, { status: "FAILED", now, guard: { version: 0 } });
  },
};
