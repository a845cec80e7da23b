import { SECOND_MS } from "@/server/platform/clock";
import type { TwilioSettings } from "@/server/platform/message-settings";

const TIMEOUT_MS = 8 * SECOND_MS;

interface TwilioRequest {
  /** Makes the request a POST. */
  form?: Record<string, string>;
  signal?: AbortSignal;
}

/** Rejects if there is no reply. */
export function fetchTwilio(
  { login }: TwilioSettings,
  url: string,
  { form, signal = AbortSignal.timeout(TIMEOUT_MS) }: TwilioRequest = {},
): Promise<Response> {
  return fetch(url, {
    method: form ? "POST" : "GET",
    headers: { Authorization: `Basic ${Buffer.from(`${login.user}:${login.password}`).toString("base64")}` },
    body: form && new URLSearchParams(form),
    redirect: "manual",
    signal,
  });
}

/** `path` follows the account's own address, as "/Messages.json" does. */
export function callTwilio(twilio: TwilioSettings, path: string, request?: TwilioRequest): Promise<Response> {
  return fetchTwilio(twilio, `${twilio.apiUrl}/2010-04-01/Accounts/${twilio.accountSid}${path}`, request);
}

export function senderOf({ from, messagingServiceSid }: TwilioSettings): Record<string, string> {
  return { ...(from && { From: from }), ...(messagingServiceSid && { MessagingServiceSid: messagingServiceSid }) };
}
