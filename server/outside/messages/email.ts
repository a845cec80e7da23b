import type { Settings } from "@/server/platform/settings";
import { createMailTransport } from "./mail-transport";
import { type SendResult } from "./send-result";

export interface Email {
  subject: string;
  text: string;
  html: string;
}

function mailFailure(error: unknown): SendResult {
  const {
    code,
    responseCode = 0,
    command,
  } = Object(error) as { code?: string; responseCode?: number; command?: string };
  const permanent = command === "RCPT TO" ? "BAD_RECIPIENT" : "REFUSED";
  return { failure: responseCode >= 500 ? permanent : "UNAVAILABLE", code: `${code} ${responseCode}` };
}

export async function sendMail(mail: Settings["mail"], to: string, email: Email): Promise<SendResult> {
  if (!mail) return { failure: "REFUSED", code: "not set up" };
  const transport = createMailTransport(mail);
  try {
    await transport.sendMail({ ...email, from: mail.from, to, headers: { "Auto-Submitted": "auto-generated" } });
    return { failure: null };
  } catch (error) {
    return mailFailure(error);
  } finally {
    transport.close();
  }
}
