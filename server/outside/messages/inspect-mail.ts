import { SECOND_MS } from "@/server/platform/clock";
import type { MailSettings } from "@/server/platform/message-settings";
import { mailFailure } from "./mail-failures";
import { createMailTransport } from "./mail-transport";
import type { Trouble } from "./send-result";

const ANSWER_TIMEOUT_MS = 10 * SECOND_MS;

/** Connects, agrees on TLS and signs in as a send would, and then quits. Null if all of that works. */
export async function inspectMailServer(mail: MailSettings): Promise<Trouble | null> {
  const transport = createMailTransport(mail, ANSWER_TIMEOUT_MS);
  try {
    await transport.verify();
    return null;
  } catch (error) {
    const result = mailFailure(error, false);
    return "cause" in result ? result : null;
  } finally {
    transport.close();
  }
}
