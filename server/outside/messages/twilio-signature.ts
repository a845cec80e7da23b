import { createHmac } from "node:crypto";
import type { TwilioSettings } from "@/server/platform/message-settings";
import { hashSecret, matchesHash } from "@/server/platform/secrets";

/** `url` is the address as Twilio was given it, which a proxy may since have changed. */
export function isSignedByTwilio(
  { authToken }: TwilioSettings,
  url: string,
  form: URLSearchParams,
  signature: string,
): boolean {
  if (!authToken) return false;
  const fields = new URLSearchParams(form);
  fields.sort();
  // Twilio signs some addresses without their port.
  return [url, url.replace(/:\d+\//, "/")].some((signed) => {
    const expected = createHmac("sha1", authToken)
      .update(signed + [...fields].flat().join(""))
      .digest("base64");
    return matchesHash(signature, hashSecret(expected));
  });
}
