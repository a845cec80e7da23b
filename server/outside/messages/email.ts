import { Readable } from "node:stream";
import { SECOND_MS } from "@/server/platform/clock";
import { readEmailAddress } from "@/server/platform/email-address";
import type { MailSettings } from "@/server/platform/message-settings";
import { mailFailure } from "./mail-failures";
import { createMailTransport } from "./mail-transport";
import { failed, type SendResult } from "./send-result";

export interface Email {
  subject: string;
  text: string;
  html?: string;
  /** In place of the name in MAIL_FROM. */
  senderName?: string;
  /** Where a mail program posts to unsubscribe with one click (RFC 8058). */
  unsubscribeUrl?: string;
}

/** Until the server asks for the message, giving up can lead to no second copy. */
const HANDOVER_TIMEOUT_MS = 25 * SECOND_MS;

/** Never rejects. `stop` ends the wait for an answer. */
export async function sendMail(
  mail: MailSettings,
  recipient: string,
  { subject, text, html, senderName = mail.from.name, unsubscribeUrl }: Email,
  stop?: AbortSignal,
): Promise<SendResult> {
  // Stored text could name several recipients.
  const to = readEmailAddress(recipient);
  if (!to) return failed("BAD_RECIPIENT", { code: "address", cause: "An e-mail's recipient is not one address." });
  const giveUp = new AbortController();
  const abort = (): void => giveUp.abort();
  const timer = setTimeout(abort, HANDOVER_TIMEOUT_MS);
  stop?.addEventListener("abort", abort);
  let isHandedOver = false;
  // nodemailer's errors do not say how far it had got, but it reads the message only once the server asks for it.
  async function* watch(message: Readable): AsyncGenerator<Buffer> {
    isHandedOver = true;
    clearTimeout(timer);
    yield* message;
  }
  const transport = createMailTransport(mail);
  transport.use("stream", ({ message }, done) => {
    message.processFunc((input) => Readable.from(watch(input), { objectMode: false }));
    done();
  });
  try {
    const oneClick = unsubscribeUrl && {
      "List-Unsubscribe": { prepared: true, value: `<${unsubscribeUrl}>` },
      "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
    };
    const headers = { "Auto-Submitted": "auto-generated", ...oneClick };
    const from = { ...mail.from, name: senderName };
    await transport.sendMail({ subject, text, html, from, to, headers, signal: giveUp.signal });
    return { status: "SENT" };
  } catch (error) {
    return mailFailure(error, isHandedOver);
  } finally {
    clearTimeout(timer);
    stop?.removeEventListener("abort", abort);
    transport.close();
  }
}
