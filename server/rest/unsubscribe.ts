import { changeSubscription } from "@/server/bills/reminders/unsubscribe";
import type { Context } from "@/server/platform/context";
import { pickLanguage } from "@/server/platform/language";
import { Problem } from "@/server/platform/problems";
import { readSmallBody } from "@/server/platform/request-body";
import { handleRequest } from "./handle-request";

const MAX_FORM_BYTES = 4096;

/**
 * A mail program's one click (RFC 8058) and the page's buttons both post here. A GET changes nothing, since mail
 * filters fetch each link.
 */
export function handleUnsubscribe(ctx: Context, request: Request): Promise<Response> {
  return handleRequest(ctx, request, async (logFields) => {
    logFields.route = "/api/unsubscribe/{token}";
    const { pathname, searchParams } = new URL(request.url);
    const token = pathname.split("/").at(-1) ?? "";
    const page = `${ctx.settings.baseUrl}/unsubscribe/${token}?lang=${pickLanguage(searchParams.get("lang"))}`;
    const toPage = new Response(null, { status: 303, headers: { Location: page } });
    if (request.method !== "POST") return toPage;
    const button = new URLSearchParams((await readSmallBody(request, MAX_FORM_BYTES)) ?? "").get("reminders");
    const isKnown = await changeSubscription(ctx, token, button === "resume");
    if (button) return toPage;
    if (!isKnown) throw new Problem("not-found", "This unsubscribe link is not known");
    return new Response("Unsubscribed.");
  });
}
