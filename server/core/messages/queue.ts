import type { Message, MessageChannel } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { toJson, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { decrypt, encrypt } from "@/server/platform/encryption";
import type { MessageContent } from "./kinds";

export interface NewMessage {
  /** A message with the same id is queued only once, for as long as the first is kept (35 days). */
  id?: string;
  /** A name for logs and counts, such as "DAILY_DIGEST". */
  kind: string;
  channel: MessageChannel;
  /** An e-mail address, or a phone number in E.164. */
  recipient: string;
  /** Set for a message to or about a patient, so that it is exported and erased with them. */
  customerId?: string;
  paymentId?: string;
  /** Whose staff hear of its failure, if it is about no payment. */
  merchantId?: string;
  /** Its words, which are stored sealed. Without them, its `MessageKind` builds them from `facts` when it is sent. */
  content?: MessageContent;
  facts?: object;
  isUrgent?: boolean;
}

export function canSend({ settings }: Context, channel: MessageChannel): boolean {
  return (channel === "TEXT" ? settings.twilio : settings.mail) !== null;
}

/**
 * Queues a text or an e-mail, for the worker to send once `tx` commits. False if it was queued before, or the install
 * has no such channel.
 */
export async function queueMessage(
  ctx: Context,
  tx: Transaction,
  { content, facts, ...message }: NewMessage,
): Promise<boolean> {
  if (!canSend(ctx, message.channel)) return false;
  const now = ctx.clock.now();
  const sealedContent = content && encrypt(ctx, "messages", JSON.stringify(content));
  const data = {
    ...message,
    id: message.id ?? newId(),
    facts: toJson(facts),
    sealedContent,
    nextCheckAt: now,
    createdAt: now,
  };
  return (await tx.message.createMany({ data, skipDuplicates: true })).count > 0;
}

export function storedContent(ctx: Context, { sealedContent }: Message): MessageContent | null {
  return sealedContent ? (JSON.parse(decrypt(ctx, "messages", sealedContent)) as MessageContent) : null;
}
