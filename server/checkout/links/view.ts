import { z } from "zod";
import type { CheckoutSession, SessionLink } from "@/prisma/generated/client";
import { LinkMode } from "@/prisma/generated/enums";
import type { SendFailure } from "@/server/outside/messages/send-result";
import type { Context } from "@/server/platform/context";
import { language } from "@/server/platform/fields";
import { pickLanguage } from "@/server/platform/language";
import type { Session } from "../sessions/model";
import { linksRemaining } from "./allowance";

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
    mayHaveArrived: z
      .literal(true)
      .optional()
      .describe("The carrier has not said whether it took the message. The link is open, and is not sent again."),
    awaitsDelivery: z
      .literal(true)
      .optional()
      .describe("Twilio has accepted the text, and has not reported it delivered. It may never arrive."),
    linksRemaining: z.int().describe("A link that failed as REFUSED or UNAVAILABLE is not counted."),
    expiresAt: z.iso.datetime(),
    error: z
      .object({ code: z.enum(Object.keys(FAILURES) as SendFailure[]), detail: z.string() })
      .optional()
      .describe("Why the message did not arrive."),
  })
  .meta({ id: "Link" });
export type LinkView = z.output<typeof linkReply>;

export type Link = SessionLink & { child: Pick<CheckoutSession, "status" | "expiresAt">; remaining: number };

function statusOf({ child, sentAt, openedAt, mayHaveArrived }: Link): LinkView["status"] {
  if (child.status !== "CREATED") return child.status;
  if (openedAt) return "LINK_OPENED";
  return sentAt && !mayHaveArrived ? "NOTIFICATION_SENT" : "NOTIFICATION_CREATED";
}

/** Leaves out the child session's id, with which the agent could open the shopper's form and type a card. */
export function linkView(link: Link): LinkView {
  const code = link.failure as SendFailure | null;
  const status = statusOf(link);
  return {
    childSessionMode: link.mode,
    status,
    ...(status === "NOTIFICATION_CREATED" && link.mayHaveArrived && { mayHaveArrived: true }),
    ...(status === "NOTIFICATION_SENT" && link.awaitsDelivery && { awaitsDelivery: true }),
    recipient: link.recipient,
    preferredLanguage: pickLanguage(link.language),
    linksRemaining: link.remaining,
    expiresAt: link.child.expiresAt.toISOString(),
    ...(code && link.child.status === "FAILED" && { error: { code, detail: FAILURES[code] } }),
  };
}

export async function latestLink(ctx: Context, parent: Session): Promise<Link | null> {
  if (parent.payer.kind !== "AGENT") return null;
  const links = await ctx.db.sessionLink.findMany({
    where: { child: { parentId: parent.id } },
    orderBy: { number: "desc" },
    include: { child: { select: { status: true, expiresAt: true } } },
  });
  return links[0] ? { ...links[0], remaining: linksRemaining(links) } : null;
}
