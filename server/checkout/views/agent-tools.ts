import { z } from "zod";
import type { Customer } from "@/prisma/generated/client";
import { LinkMode } from "@/prisma/generated/enums";
import type { Merchant } from "@/server/core/merchants/merchants";
import { medication, openMedications } from "@/server/core/wallet/medications";
import type { Context } from "@/server/platform/context";
import { offeredLinks } from "../links/permissions";
import { latestLink, linkReply, linkView } from "../links/view";
import { offersPhoneEntry } from "../phone-entry/calls";
import { channelsOf, type Session } from "../sessions/model";

export const agentToolsReply = z
  .object({
    canTypeCard: z.boolean(),
    phoneEntry: z.boolean(),
    linkModes: z.array(z.enum(LinkMode)),
    childSession: linkReply.nullable(),
    callerPhone: z.string().nullable(),
    medications: z.array(medication).describe("A manufacturer card is for one of these, if there are any."),
    sandboxUrl: z.string().nullable(),
  })
  .describe("What the agent can do besides using a saved method. Null unless this is an agent's own session.");
export type AgentTools = z.output<typeof agentToolsReply>;

export async function agentToolsOf(
  ctx: Context,
  session: Session,
  merchant: Merchant,
  customer: Customer,
): Promise<AgentTools | null> {
  const { payer } = session;
  if (payer.kind !== "AGENT") return null;
  const link = await latestLink(ctx, session);
  return {
    canTypeCard: payer.agent.isAccessVerified === true && channelsOf(session, merchant).card.includes("WEBFORM"),
    phoneEntry: offersPhoneEntry(ctx, session, merchant),
    linkModes: offeredLinks(ctx, { parent: session, merchant, isGuest: customer.guest }),
    childSession: link && linkView(link),
    callerPhone: session.status === "CREATED" ? customer.phone : null,
    medications: session.status === "CREATED" ? openMedications(ctx, session.config.sealedMedications) : [],
    sandboxUrl: ctx.settings.sandboxUrl,
  };
}
