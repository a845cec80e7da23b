import type { Settings } from "@/server/platform/settings";
import { SEND_TIMEOUT_MS, type SendFailure, type SendResult } from "./send-result";

const TWILIO_FAILURES: Record<number, SendFailure> = {
  21211: "BAD_RECIPIENT",
  21408: "BAD_RECIPIENT",
  21610: "OPTED_OUT",
  21612: "BAD_RECIPIENT",
  21614: "BAD_RECIPIENT",
};

export async function sendText(twilio: Settings["twilio"], to: string, body: string): Promise<SendResult> {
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
  const isTransient = reply.status === 429 || reply.status >= 500;
  return { failure: isTransient ? "UNAVAILABLE" : (TWILIO_FAILURES[code] ?? "REFUSED"), code: String(code) };
}
