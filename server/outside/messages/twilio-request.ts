import { SECOND_MS } from "@/server/platform/clock";
import type { TwilioSettings } from "@/server/platform/message-settings";

const TIMEOUT_MS = 8 * SECOND_MS;

interface TwilioRequest {
  /** Makes the request a POST. */
  form?: Record<string, string>;
  signal?: AbortSignal;
}

/** `path` follows the account's own address, as "/Messages.json" does. Rejects if there is no reply. */
export function callTwilio(
  { apiUrl, accountSid, login }: TwilioSettings,
  path: string,
  { form, signal = AbortSignal.timeout(TIMEOUT_MS) }: TwilioRequest = {},
): Promise<Response> {
  return fetch(`${apiUrl}/2010-04-01/Accounts/${accountSid}${path}`, {
    method: form ? "POST" : "GET",
    headers: { Authorization: `Basic ${Buffer.from(`${login.user}:${login.password}`).toString("base64")}` },
    body: form && new URLSearchParams(form),
    redirect: "manual",
    signal,
  });
}

export function senderOf({ from, messagingServiceSid }: TwilioSettings): Record<string, string> {
  return { ...(from && { From: from }), ...(messagingServiceSid && { MessagingServiceSid: messagingServiceSid }) };
}
