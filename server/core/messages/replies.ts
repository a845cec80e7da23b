import { isSignedByTwilio } from "@/server/outside/messages/twilio-signature";
import type { Context } from "@/server/platform/context";
import { optIn, optOut } from "./opt-outs";
import { REPLIES_PATH } from "./paths";

/** Twilio blocks a number only for one English word alone, but any reasonable request to stop counts (FCC, 2024). */
const STOP =
  /\b(stop ?(all)?|quit|revoke|opt ?out|unsubscribe|remove me|wrong (number|person)|(do not|don t|dont|no more) (text|messag|contact)\w*|numero equivocado|no mas)\b/;
/** These have other meanings in a sentence: "I can pay at the end of the month". */
const STOP_IF_ALONE = /^(please |por favor )?(end|cancel|cancelar|alto|pare|parar|baja|basta)( please| por favor)?$/;
const START = /^(start|unstop|yes)$/;

export function meaningOf(reply: string): "STOP" | "START" | null {
  const words = reply
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()
    .toLowerCase();
  if (STOP.test(words) || STOP_IF_ALONE.test(words)) return "STOP";
  return START.test(words) ? "START" : null;
}

/** False if Twilio did not sign it. A reply can say anything of a patient's care, so its words are not kept. */
export async function receiveReply(ctx: Context, form: URLSearchParams, signature: string): Promise<boolean> {
  const { twilio, baseUrl } = ctx.settings;
  if (!twilio || !isSignedByTwilio(twilio, baseUrl + REPLIES_PATH, form, signature)) return false;
  const number = { recipient: form.get("From") ?? "", merchantId: null };
  // A Messaging Service with words of its own says what they mean.
  const named = form.get("OptOutType");
  const meaning = named === "STOP" || named === "START" ? named : meaningOf(form.get("Body") ?? "");
  if (meaning === "STOP") await optOut(ctx.db, number, ctx.clock.now());
  if (meaning === "START") await optIn(ctx.db, number);
  return true;
}
