import { z } from "zod";
import { addMs, HOUR_MS } from "@/server/platform/clock";
import type { TwilioSettings } from "@/server/platform/message-settings";
import { matchesHash } from "@/server/platform/secrets";
import type { SendResult } from "./send-result";
import { twilioFailure } from "./twilio-failures";
import { callTwilio } from "./twilio-request";
import { isSignedByTwilio } from "./twilio-signature";

const UNKNOWN_ERROR = 30_008;
/** Allows for a clock that is wrong, and still tells a reminder from last week's in the same words. */
const CLOCK_SKEW_MS = HOUR_MS;

export const twilioText = z.object({
  sid: z.string().regex(/^\w+$/),
  status: z.string().default("queued"),
  error_code: z.coerce.number().nullish(),
});
const twilioList = z.object({
  messages: z.array(twilioText.extend({ body: z.string().nullish(), date_created: z.coerce.date() })),
});

export function resultOf({ sid: carrierId, status, error_code: code }: z.output<typeof twilioText>): SendResult {
  if (["undelivered", "failed", "canceled"].includes(status))
    return { ...twilioFailure(code || UNKNOWN_ERROR), carrierId };
  return { status: status === "delivered" || status === "read" ? "DELIVERED" : "SENT", carrierId };
}

async function read<Body>(
  twilio: TwilioSettings,
  path: string,
  schema: z.ZodType<Body>,
  pick: (body: Body) => SendResult | null,
): Promise<SendResult | null> {
  const reply = await callTwilio(twilio, path).catch(() => null);
  const body = schema.safeParse(await reply?.json().catch(() => null));
  if (reply?.ok && body.success) return pick(body.data);
  const code = `read ${reply?.status ?? "no reply"}`;
  const isBlind = (reply?.status === 401 || reply?.status === 403) && !twilio.authToken;
  const remedy = isBlind ? "Let the API key read messages, or set TWILIO_AUTH_TOKEN for callbacks." : undefined;
  return { status: "UNKNOWN", code, cause: `Twilio did not say what became of a text (${code}).`, remedy };
}

export function readText(twilio: TwilioSettings, carrierId: string): Promise<SendResult | null> {
  return read(twilio, `/Messages/${carrierId}.json`, twilioText, resultOf);
}

/** For a text whose id never came back. Null if Twilio lists none like it. */
export function findText(
  twilio: TwilioSettings,
  to: string,
  bodyHash: string,
  calledAt: Date,
): Promise<SendResult | null> {
  const since = addMs(calledAt, -CLOCK_SKEW_MS);
  return read(
    twilio,
    `/Messages.json?${new URLSearchParams({ To: to, PageSize: "50" })}`,
    twilioList,
    ({ messages }) => {
      const found = messages.find(
        ({ body, date_created }) => date_created >= since && matchesHash(body ?? "", bodyHash),
      );
      return found ? resultOf(found) : null;
    },
  );
}

/** Null unless Twilio signed it. */
export function verifyCallback(
  twilio: TwilioSettings,
  url: string,
  form: URLSearchParams,
  signature: string,
): SendResult | null {
  const text = twilioText.safeParse({
    sid: form.get("MessageSid"),
    status: form.get("MessageStatus"),
    error_code: form.get("ErrorCode"),
  });
  return isSignedByTwilio(twilio, url, form, signature) && text.success ? resultOf(text.data) : null;
}
