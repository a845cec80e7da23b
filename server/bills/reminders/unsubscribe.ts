import { randomBytes } from "node:crypto";
import type { Message } from "@/prisma/generated/client";
import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import { merchantById } from "@/server/core/merchants/merchants";
import { hasOptedOut, optIn, type OptOut, optOut } from "@/server/core/messages/opt-outs";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";
import { hashSecret, matchesHash } from "@/server/platform/secrets";
import { REMINDER_KIND, type ReminderFacts } from "./model";

/** An unsubscribe link names its message. It opens no bill, so a mail provider that posts to it learns nothing. */

export function newUnsubscribeSecret(): string {
  return randomBytes(16).toString("base64url");
}

export function unsubscribeTokenOf({ id, facts }: Message): string {
  return `${id}_${fromJson<ReminderFacts>(facts).secret}`;
}

async function subscriptionOf(ctx: Context, token: string): Promise<(OptOut & { merchantId: string }) | null> {
  const id = token.slice(0, 36);
  const message = isUuid(id)
    ? await ctx.db.message.findUnique({ where: { id, kind: REMINDER_KIND, channel: "EMAIL" } })
    : null;
  if (!message?.merchantId || !matchesHash(token, hashSecret(unsubscribeTokenOf(message)))) return null;
  return { recipient: message.recipient, merchantId: message.merchantId };
}

export interface Subscription {
  sender: string;
  isStopped: boolean;
}

export async function readSubscription(ctx: Context, token: string): Promise<Subscription | null> {
  const found = await subscriptionOf(ctx, token);
  if (!found) return null;
  return {
    sender: discreetNameOf(await merchantById(ctx, found.merchantId)),
    isStopped: await hasOptedOut(ctx.db, found),
  };
}

/** False if the token is not known. */
export async function changeSubscription(ctx: Context, token: string, isWanted: boolean): Promise<boolean> {
  const found = await subscriptionOf(ctx, token);
  if (found) await (isWanted ? optIn(ctx.db, found) : optOut(ctx.db, found, ctx.clock.now()));
  return found !== null;
}
