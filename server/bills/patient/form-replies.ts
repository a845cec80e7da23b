import type { Context } from "@/server/platform/context";
import { type Language, pickLanguage } from "@/server/platform/language";
import { readSmallBody } from "@/server/platform/request-body";

/** Each form of the patient's pages is a plain POST that ends in a redirect, so none needs a script. */

const MAX_FORM_BYTES = 4096;
/** More than any code, date or amount, and little enough for a cookie. */
const MAX_FIELD_LENGTH = 100;
const PRIVATE = { "Cache-Control": "no-store", "Referrer-Policy": "no-referrer", "X-Robots-Tag": "noindex" };

/** What a page says about the form that led to it. */
export type FormNotice =
  | "birth-date"
  | "code"
  | "reopen"
  | "amount"
  | "balance-changed"
  | "too-many-tries"
  | "cannot-pay"
  | "unavailable"
  | "receipt-sent"
  | "receipt-used-up";

export interface Submitted {
  headers: Headers;
  language: Language;
  field: (name: string) => string;
}

export interface Destination {
  path: string;
  /** Left out for the page's own choice. */
  language?: Language;
  notice?: FormNotice;
  /** The visitor has chosen to go on without the date of birth. */
  unseen?: boolean;
  fragment?: string;
  cookies?: string[];
}

export function addressOf({ path, language, notice, unseen, fragment }: Destination): string {
  const query = new URLSearchParams({
    ...(language && { lang: language }),
    ...(unseen && { details: "no" }),
    ...(notice && { notice }),
  });
  return path + (query.size > 0 ? `?${query}` : "") + (fragment ? `#${fragment}` : "");
}

/** The address is relative, so that the browser stays on the host that holds its cookies. */
export function seeOther(destination: Destination): Response {
  const response = new Response(null, { status: 303, headers: { ...PRIVATE, Location: addressOf(destination) } });
  for (const cookie of destination.cookies ?? []) response.headers.append("Set-Cookie", cookie);
  return response;
}

export const refuse = (status: number, text: string): Response => new Response(text, { status, headers: PRIVATE });

/** `page` is the one that holds the form, and says so if the form cannot be handled. */
export async function answerForm(
  ctx: Context,
  request: Request,
  page: string,
  handle: (form: Submitted) => Promise<Destination>,
): Promise<Response> {
  const { headers } = request;
  // Another site could spread its guesses over its visitors' addresses. The pages send no referrer, so Origin is "null".
  if (headers.get("sec-fetch-site") === "cross-site") return refuse(403, "This form came from another site.");
  const body = await readSmallBody(request, MAX_FORM_BYTES);
  if (body === null) return refuse(413, "The form is too large.");
  const fields = new URLSearchParams(body);
  const field = (name: string): string => (fields.get(name) ?? "").slice(0, MAX_FIELD_LENGTH).toWellFormed();
  const language = pickLanguage(field("lang"));
  try {
    return seeOther(await handle({ headers, language, field }));
  } catch (error) {
    ctx.log.error({ err: error }, "A patient's form could not be handled");
    return seeOther({ path: page, language, notice: "unavailable" });
  }
}
