import { randomUUID } from "node:crypto";
import type { Channel, Prisma } from "@/prisma/generated/client";
import { customerById } from "@/server/core/customers/customers";
import { activeMerchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { toJson, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { noteActivity } from "../sessions/activity";
import { channelsOf, expiryAfterActivity, type Session, sessionFrom } from "../sessions/model";
import { requireOpen } from "../sessions/permissions";
import { linksRemaining } from "./allowance";
import { cancelLink } from "./cancel";
import { channelOf, isForPaying, linkRefusalOf, type LinkSender } from "./permissions";
import type { LinkRequest } from "./requests";
import { queueLink } from "./send";
import type { Link } from "./view";

const MAX_TRIES = 20;

/** The child pays or saves with a new method, and that is all: whoever gets the link sees no wallet. */
function childSessionOf(
  { parent, merchant }: LinkSender,
  request: LinkRequest,
  now: Date,
): Prisma.CheckoutSessionUncheckedCreateInput {
  const linkChannel = channelOf(request.childSessionMode);
  const pays = isForPaying(request.childSessionMode);
  const onLink = (allowed: Channel[]): Channel[] =>
    allowed.includes(linkChannel)
      ? allowed.filter((each) => [linkChannel, "APPLE_PAY", "GOOGLE_PAY"].includes(each))
      : [];
  const { card, bankAccount } = channelsOf(parent, merchant);
  const { options, privacyPolicyUrl } = parent.config;
  const { merchantId, customerId, apiVersion, merchantTransactionId, source, staffId, signInId } = parent;
  return {
    // Sharing the transaction id lets only one of the two pay, and ends a link for saving when the bill is paid.
    merchantTransactionId,
    merchantId,
    customerId,
    apiVersion,
    source,
    staffId,
    signInId,
    linkChannel,
    id: randomUUID(),
    parentId: parent.id,
    status: "CREATED",
    bill: toJson(pays ? parent.bill : null),
    billId: parent.billId,
    billAccess: parent.billAccess,
    config: toJson({
      modes: [pays ? "PAYMENT" : "PAYMENT_METHOD_ENTRY"],
      paymentMethodChannel: { card: onLink(card), bankAccount: onLink(bankAccount) },
      merchant: parent.config.merchant,
      privacyPolicyUrl,
      options: { ...options, preferredLanguage: request.preferredLanguage ?? options.preferredLanguage },
    }),
    appearance: toJson(parent.appearance),
    agent: toJson(parent.agent),
    expiresAt: expiryAfterActivity(parent, now),
    createdAt: now,
  };
}

/** Throws if they leave no room for another. */
async function earlierLinks(tx: Transaction, parent: Session): Promise<Pick<Link, "failure">[]> {
  const links = await tx.sessionLink.findMany({ where: { child: { parentId: parent.id } }, select: { failure: true } });
  if (linksRemaining(links) === 0)
    throw new Problem("attempts-used-up", "A checkout session can have five links at most");
  return links;
}

/** Null if another link was made since the last was cancelled. */
async function storeLink(
  ctx: Context,
  tx: Transaction,
  sender: LinkSender,
  request: LinkRequest,
): Promise<Link | null> {
  const now = ctx.clock.now();
  const { parent } = sender;
  // This locks the parent, so that links made at the same time are counted one after another.
  if (!(await noteActivity(tx, parent, now))) throw new Problem("session-finished");
  const earlier = await earlierLinks(tx, parent);
  if (await tx.checkoutSession.count({ where: { parentId: parent.id, status: "CREATED" } })) return null;
  const child = await tx.checkoutSession.create({ data: childSessionOf(sender, request, now) });
  const mode = request.childSessionMode;
  const recipient = (channelOf(mode) === "TEXT" ? request.phone : request.email) ?? "";
  const language = sessionFrom(child).config.options.preferredLanguage;
  const link = await tx.sessionLink.create({
    data: { id: newId(), childId: child.id, number: earlier.length + 1, mode, recipient, language, createdAt: now },
  });
  await queueLink(ctx, tx, link, child.customerId);
  return { ...link, child, remaining: linksRemaining([...earlier, link]) };
}

/** Makes a child session in place of the last one, and queues the message that carries it. */
export async function createLink(ctx: Context, parent: Session, request: LinkRequest): Promise<Link> {
  requireOpen(parent);
  const [merchant, { guest }] = await Promise.all([
    activeMerchant(ctx, parent.merchantId),
    customerById(ctx, parent.customerId),
  ]);
  const sender = { parent, merchant, isGuest: guest };
  const refusal = linkRefusalOf(ctx, sender, request.childSessionMode);
  if (refusal) throw refusal;
  const busy = "Other links are being made for this checkout session. Try again.";
  return retryOnConflict(MAX_TRIES, busy, async () => {
    // A sixth link is refused before the fifth is cancelled.
    await cancelLink(ctx, parent, (await earlierLinks(ctx.db, parent)).length);
    return ctx.db.$transaction((tx) => storeLink(ctx, tx, sender, request));
  });
}
