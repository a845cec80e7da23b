import { z } from "zod";
import type { CheckoutSession, SessionLink } from "@/prisma/generated/client";
import { LinkMode } from "@/prisma/generated/enums";
import type { SendFailure } from "@/server/outside/messages/send-result";
import type { Context } from "@/server/platform/context";
import { language } from "@/server/platform/fields";
import { pickLanguage } from "@/server/platform/language";
import type { Session } from "../sessions/model";

export const MAX_LINKS = 5;

const FAILURES: Record<SendFailure, string> = {
  BAD_RECIPIENT: "The number or address cannot receive the message",
  OPTED_OUT: "The number has opted out of texts",
  REFUSED: "The message service refused the message",
  UNAVAILABLE: "The message service could not be reached",
};

export const linkReply = z
  .object({
    childSessionMode: z.enum(LinkMode),
    status: z.enum([
      "NOTIFICATION_CREATED",
      "NOTIFICATION_SENT",
      "LINK_OPENED",
      "COMPLETED",
      "FAILED",
      "CANCELED",
      "EXPIRED",
    ]),
    recipient: z.string().describe("An e-mail address, or a phone number in E.164."),
    preferredLanguage: language,
    linksRemaining: z.int(),
    expiresAt: z.iso.datetime(),
    error: z
      .object({ code: z.enum(Object.keys(FAILURES) as SendFailure[]), detail: z.string() })
      .optional()
      .describe("Why the message could not be sent."),
  })
  .meta({ id: "Link" });
export type LinkView = z.output<typeof linkReply>;

export type Link = SessionLink & { child: Pick<CheckoutSession, "status" | "expiresAt"> };

function statusOf({ child, sentAt, openedAt }: Link): LinkView["status"] {
  if (child.status !== "CREATED") return child.status;
  if (openedAt) return "LINK_OPENED";
  return sentAt ? "NOTIFICATION_SENT" : "NOTIFICATION_CREATED";
}

/** Leaves out the child session's id, with which the agent could open the shopper's form and type a card. */
export function linkView(link: Link): LinkView {
  const code = link.failure as SendFailure | null;
  return {
    childSessionMode: link.mode,
    status: statusOf(link),
    recipient: link.recipient,
    preferredLanguage: pickLanguage(link.language),
    linksRemaining: MAX_LINKS - link.number,
    expiresAt: link.child.expiresAt.toISOString(),
    ...(code && link.child.status === "FAILED" && { error: { code, detail: FAILURES[code] } }),
  };
}

export async function latestLink(ctx: Context, parent: Session): Promise<Link | null> {
  if (parent.payer.kind !== "AGENT") return null;
  return ctx.db.sessionLink.findFirst({
    where: { child: { parentId: parent.id } },
    orderBy: { number: "desc" },
    include: { child: { select: { status: true, expiresAt: true } } },
  });
}
