import { z } from "zod";
import { readValidJson } from "../http/body";
import { type Handler, HttpError } from "../http/handler";
import { sendScriptedPage } from "../http/page";
import { sendJson } from "../http/reply";
import type { PhoneLines } from "./phone-lines";
import type { KeyedCard } from "./keyed-card";
import { FRAME_PATH } from "./views";

export interface ProcessorAccess {
  url: string;
  publishableKey: string;
}

const resetInput = z.object({ field: z.enum(["number", "securityCode"]) });
const detailsInput = z.object({ name: z.string(), month: z.int(), year: z.int(), zip: z.string() });

/** The secure service is a client of the processor like any other, so it goes through the public API. */
async function tokenize(card: KeyedCard, details: z.infer<typeof detailsInput>, to: ProcessorAccess): Promise<string> {
  const keyed = card.read();
  if (!keyed) throw new HttpError(409, "The caller has not finished keying the card.");
  const reply = await fetch(`${to.url}/v1/payment_methods`, {
    method: "POST",
    headers: { Authorization: `Bearer ${to.publishableKey}` },
    body: new URLSearchParams({
      type: "card",
      "card[number]": keyed.number,
      "card[cvc]": keyed.cvc,
      "card[exp_month]": String(details.month),
      "card[exp_year]": String(details.year),
      "billing_details[name]": details.name,
      "billing_details[address][postal_code]": details.zip,
    }),
  }).catch(() => null);
  const body = (await reply?.json().catch(() => null)) as { id?: string; error?: { message?: string } } | null;
  if (body?.id) return body.id;
  if (reply?.status === 402) throw new HttpError(402, body?.error?.message ?? "The card was refused.");
  throw new HttpError(502, "The processor did not take the card. Try again: the caller need not key it again.");
}

/** The provider's frame, and what its script calls. The call's reference, `cr`, is the credential. */
export function serveSecureFrame(lines: PhoneLines, processor: ProcessorAccess): Handler {
  return async (request, response, url) => {
    if (!url.pathname.startsWith(FRAME_PATH)) return false;
    const route = `${request.method} ${url.pathname.slice(FRAME_PATH.length)}`;
    if (route === "GET ") {
      sendScriptedPage(response, "Secure card entry", "secure-frame");
      return true;
    }
    const card = lines.withReference(url.searchParams.get("cr") ?? "")?.card;
    if (route === "GET progress") sendJson(response, 200, card?.progress() ?? null);
    else if (!card) throw new HttpError(409, "The line is not secure.");
    else if (route === "POST reset") {
      card.reset((await readValidJson(request, resetInput)).field);
      sendJson(response, 200, card.progress());
    } else if (route === "POST token")
      sendJson(response, 200, { token: await tokenize(card, await readValidJson(request, detailsInput), processor) });
    else return false;
    return true;
  };
}
