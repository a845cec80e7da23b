import { type Clock, elapsedMs, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import type { TwilioSettings } from "@/server/platform/message-settings";
import { hashSecret } from "@/server/platform/secrets";
import { connectionError } from "./connection-errors";
import { failed, type SendResult } from "./send-result";
import { findText, resultOf, twilioText } from "./text-status";
import { twilioFailure } from "./twilio-failures";
import { callTwilio, senderOf } from "./twilio-request";

const ANSWER_TIMEOUT_MS = MINUTE_MS;
const LISTING_DELAY_MS = SECOND_MS;
export const MAX_VALIDITY_MS = 240 * MINUTE_MS;
const BAD_CALLBACK = "21609";
const CHECK_SERVICE = "See status.twilio.com, and the account's limits on sending.";

export interface Text {
  to: string;
  body: string;
  /** Twilio drops the text if it is still in its queue then. */
  expiresAt: Date;
  callbackUrl: string;
}

async function post(twilio: TwilioSettings, form: Record<string, string>, stop?: AbortSignal): Promise<SendResult> {
  const signal = AbortSignal.any([AbortSignal.timeout(ANSWER_TIMEOUT_MS), ...(stop ? [stop] : [])]);
  let reply: Response;
  try {
    reply = await callTwilio(twilio, "/Messages.json", { form, signal });
  } catch (error) {
    const unsent = connectionError(error);
    if (!unsent) return { status: "UNKNOWN", code: "no reply", cause: "Twilio was given a text, and did not answer." };
    const remedy = "Check that this server can reach Twilio, and TWILIO_API_URL if it is set.";
    return failed("UNAVAILABLE", { code: unsent.code, cause: `Twilio ${unsent.cause}.`, remedy });
  }
  const body: unknown = await reply.json().catch(() => null);
  const text = twilioText.safeParse(body).data;
  if (reply.ok) return text ? resultOf(text) : { status: "SENT" };
  const trouble = { code: String(reply.status), cause: `Twilio answered a text with status ${reply.status}.` };
  if (reply.status === 429 || reply.status === 503) return failed("UNAVAILABLE", { ...trouble, remedy: CHECK_SERVICE });
  if (reply.status >= 500) return { status: "UNKNOWN", ...trouble };
  return twilioFailure(Number(Object(body).code) || reply.status);
}

/** Never rejects. `stop` ends the wait for an answer. */
export async function sendText(
  twilio: TwilioSettings,
  clock: Clock,
  text: Text,
  stop?: AbortSignal,
): Promise<SendResult> {
  const calledAt = clock.now();
  const validityMs = Math.min(elapsedMs(calledAt, text.expiresAt), MAX_VALIDITY_MS);
  const ValidityPeriod = String(Math.max(1, Math.floor(validityMs / SECOND_MS)));
  const form = { ...senderOf(twilio), To: text.to, Body: text.body, ValidityPeriod };
  let result = await post(twilio, twilio.authToken ? { ...form, StatusCallback: text.callbackUrl } : form, stop);
  // Twilio takes no callback to an address such as localhost. The status is then only read.
  if (result.status === "FAILED" && result.code === BAD_CALLBACK) result = await post(twilio, form, stop);
  if (result.status !== "UNKNOWN" || result.code !== "500") return result;
  // After a 500 Twilio has finished with the request, so its list settles it. After silence, or a proxy's 502 or 504,
  // the text could still appear.
  await clock.sleep(LISTING_DELAY_MS);
  const found = await findText(twilio, text.to, hashSecret(text.body), calledAt);
  return found ?? failed("UNAVAILABLE", { code: result.code, cause: result.cause, remedy: CHECK_SERVICE });
}
