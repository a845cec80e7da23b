const MOST_KEPT = 1000;

export const INBOX_PATH = "/inbox";

export interface Message {
  channel: "EMAIL" | "TEXT";
  from: string;
  to: string;
  /** A text has none. */
  subject: string | null;
  text: string;
  receivedAt: string;
}

/** The latest messages to any address or number, oldest first. */
export class Inbox {
  readonly messages: Message[] = [];

  add(message: Omit<Message, "receivedAt">): void {
    this.messages.push({ ...message, receivedAt: new Date().toISOString() });
    if (this.messages.length > MOST_KEPT) this.messages.shift();
  }
}
