import { createTransport } from "nodemailer";
import { MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import type { MailSettings } from "@/server/platform/message-settings";

const CONNECT_TIMEOUT_MS = 15 * SECOND_MS;

/** RFC 5321 §4.5.3.2.6 gives a server this long to answer, once it has the message. */
export const MAIL_ANSWER_TIMEOUT_MS = 10 * MINUTE_MS;

/** Options with which nodemailer would print each message, and so the links in them. */
const LOGGING_OPTIONS = ["logger", "debug", "transactionLog"];

/** The caller closes it. */
export function createMailTransport(
  mail: MailSettings,
  socketTimeout = MAIL_ANSWER_TIMEOUT_MS,
): ReturnType<typeof createTransport> {
  // Options in the URL's query win over those given in code.
  const url = new URL(mail.url);
  for (const option of LOGGING_OPTIONS) url.searchParams.delete(option);
  if (mail.requireTls) url.searchParams.set("requireTLS", "true");
  return createTransport({
    url: url.href,
    name: mail.greeting,
    connectionTimeout: CONNECT_TIMEOUT_MS,
    greetingTimeout: CONNECT_TIMEOUT_MS,
    socketTimeout,
  });
}
