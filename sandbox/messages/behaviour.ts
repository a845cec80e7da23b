import { z } from "zod";
import { readValidJson } from "../http/body";
import type { Handler } from "../http/handler";
import { sendJson } from "../http/reply";

const behaviourSchema = z.strictObject({
  /** Each text is accepted, and then reported undelivered with this code, as 30034 is for an unregistered sender. */
  textError: z.int().min(30_001).max(30_999).nullable().default(null),
  /** How long each text would wait in Twilio's queue. One whose ValidityPeriod is shorter fails with 30036. */
  textQueueSeconds: z.number().min(0).default(0),
  /** A trial account texts only verified numbers, of which it has none. */
  twilioTrial: z.boolean().default(false),
  textCallbacks: z.boolean().default(true),
  /** The mail server delivers at once, and answers this much later. */
  mailAnswerMs: z.number().min(0).max(600_000).default(0),
  /** The step at which the mail server hangs up. At "message" it has delivered. */
  mailDropsAt: z.enum(["recipient", "message"]).nullable().default(null),
  mailRelays: z.boolean().default(true),
  mailLogin: z.strictObject({ user: z.string(), password: z.string() }).nullable().default(null),
  mailStartTls: z.boolean().default(false),
});

/** How the carriers behave. It is changed in place, so that each of them sees the change. */
export type Behaviour = z.output<typeof behaviourSchema>;

export const usualBehaviour = (): Behaviour => behaviourSchema.parse({});

/** A POST replaces the whole behaviour, so `{}` restores the usual one. */
export function serveBehaviour(behaviour: Behaviour): Handler {
  return async (request, response, { pathname }) => {
    if (pathname !== "/_sandbox/carriers") return false;
    if (request.method === "POST") Object.assign(behaviour, await readValidJson(request, behaviourSchema));
    sendJson(response, 200, behaviour);
    return true;
  };
}
