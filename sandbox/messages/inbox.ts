const MAX_MESSAGES = 1000;

export const INBOX_PATH = "/inbox";
export const REPLIES_PATH = `${INBOX_PATH}/replies`;

export interface Message {
  channel: "EMAIL" | "TEXT";
  from: string;
  to: string;
  /** A text message has no subject. */
  subject: string | null;
  text: string;
  /** Where a mail program would post to unsubscribe with one click (RFC 8058). */
  unsubscribeUrl?: string;
  receivedAt: string;
}

/** The latest messages to any address or number, oldest first. */
export class Inbox {
  readonly messages: Message[] = [];

  add(message: Omit<Message, "receivedAt">): void {
    this.messages.push({ ...message, receivedAt: new Date().toISOString() });
    if (this.messages.length > MAX_MESSAGES) this.messages.shift();
  }
}
