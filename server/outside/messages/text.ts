import type { Settings } from "@/server/platform/settings";
import { type SendFailure, type SendResult } from "./send-result";
import { callTwilio, senderOf } from "./twilio-request";

const TWILIO_FAILURES: Record<number, SendFailure> = {
  21211: "BAD_RECIPIENT",
  21408: "BAD_RECIPIENT",
  21610: "OPTED_OUT",
  21612: "BAD_RECIPIENT",
  21614: "BAD_RECIPIENT",
};

export async function sendText(twilio: Settings["twilio"], to: string, body: string): Promise<SendResult> {
  if (!twilio) return { failure: "REFUSED", code: "not set up" };
  const reply = await callTwilio(twilio, "/Messages.json", { form: { ...senderOf(twilio), To: to, Body: body } }).catch(
    () => null,
  );
  if (!reply) return { failure: "UNAVAILABLE", code: "no reply" };
  const code = Number(Object(await reply.json().catch(() => null)).code ?? reply.status);
  if (reply.ok) return { failure: null };
  const isTransient = reply.status === 429 || reply.status >= 500;
  return { failure: isTransient ? "UNAVAILABLE" : (TWILIO_FAILURES[code] ?? "REFUSED"), code: String(code) };
}
