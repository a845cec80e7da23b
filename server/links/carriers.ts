import { createTransport } from "nodemailer";
import { SECOND_MS } from "../platform/clock";
import type { Settings } from "../platform/settings";
import type { SendFailure } from "./view";
import type { Letter } from "./wording";

const SEND_TIMEOUT_MS = 8 * SECOND_MS;

/** Carriers quote the recipient and the message in their errors, so only their codes go on to the log. */
export type Sent = { failure: null } | { failure: SendFailure; code: string };

const TWILIO_FAILURES: Record<number, SendFailure> = {
  21211: "BAD_RECIPIENT",
  21408: "BAD_RECIPIENT",
  21610: "OPTED_OUT",
  21612: "BAD_RECIPIENT",
  21614: "BAD_RECIPIENT",
};

export async function sendText(twilio: Settings["twilio"], to: string, body: string): Promise<Sent> {
  if (!twilio) return { failure: "REFUSED", code: "not set up" };
  const { apiUrl, accountSid, authToken, from } = twilio;
  const reply = await fetch(`${apiUrl}/2010-04-01/Accounts/${accountSid}/Messages.json`, {
    method: "POST",
    headers: { Authorization: `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString("base64")}` },
    body: new URLSearchParams({ To: to, From: from, Body: body }),
    signal: AbortSignal.timeout(SEND_TIMEOUT_MS),
  }).catch(() => null);
  if (!reply) return { failure: "UNAVAILABLE", code: "no reply" };
  const code = Number(Object(await reply.json().catch(() => null)).code ?? reply.status);
  if (reply.ok) return { failure: null };
  const passing = reply.status === 429 || reply.status >= 500;
  return { failure: passing ? "UNAVAILABLE" : (TWILIO_FAILURES[code] ?? "REFUSED"), code: String(code) };
}

function mailFailure(error: unknown): Sent {
  const {
    code,
    responseCode = 0,
    command,
  } = Object(error) as { code?: string; responseCode?: number; command?: string };
  const lasting = command === "RCPT TO" ? "BAD_RECIPIENT" : "REFUSED";
  return { failure: responseCode >= 500 ? lasting : "UNAVAILABLE", code: `${code} ${responseCode}` };
}

export async function sendMail(mail: Settings["mail"], to: string, letter: Letter): Promise<Sent> {
  if (!mail) return { failure: "REFUSED", code: "not set up" };
  const transport = createTransport({
    url: mail.url,
    connectionTimeout: SEND_TIMEOUT_MS,
    greetingTimeout: SEND_TIMEOUT_MS,
    socketTimeout: SEND_TIMEOUT_MS,
  });
  try {
    await transport.sendMail({ ...letter, from: mail.from, to, headers: { "Auto-Submitted": "auto-generated" } });
    return { failure: null };
  } catch (error) {
    return mailFailure(error);
  } finally {
    transport.close();
  }
}
