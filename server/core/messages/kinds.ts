import type { Message } from "@/prisma/generated/client";
import type { Email } from "@/server/outside/messages/email";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";

/** A text is its `text` alone. Others may see a message, so it holds nothing of a patient's care. */
export interface MessageContent extends Partial<Email> {
  text: string;
}

/** For messages whose words are built when they are sent. One that is queued with its words needs no kind of this sort. */
export interface MessageKind {
  /** A later time if the message must not go now. It is asked before each try. */
  holdUntil?(ctx: Context, message: Message): Promise<Date | null>;
  /** Null if there is no longer anything to tell. A text that would arrive after `expiresAt` is dropped. */
  compose(ctx: Context, message: Message): Promise<(MessageContent & { expiresAt?: Date }) | null>;
  /** Runs in the commit that stores what became of the message. */
  onOutcome?(tx: Transaction, message: Message, now: Date): Promise<void>;
}

export type MessageKinds = Partial<Record<string, MessageKind>>;
