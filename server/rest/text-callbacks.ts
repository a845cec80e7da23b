import { MESSAGE_KINDS } from "@/server/backoffice/message-kinds";
import { receiveCallback } from "@/server/core/messages/follow";
import { CALLBACK_PATH, REPLIES_PATH } from "@/server/core/messages/paths";
import { receiveReply } from "@/server/core/messages/replies";
import type { Context } from "@/server/platform/context";
import { invalidField } from "@/server/platform/problems";
import { readBytes } from "@/server/platform/request-body";
import { handleRequest } from "./handle-request";

/** Twilio's calls to Tandem. */

/** False if Twilio did not sign the form. */
type Receiver = (form: URLSearchParams, signature: string) => Promise<boolean>;

function handle(ctx: Context, request: Request, route: string, receive: Receiver, reply: Response): Promise<Response> {
  return handleRequest(ctx, request, async (logFields) => {
    logFields.route = route;
    const form = new URLSearchParams(String(await readBytes(request)));
    if (!(await receive(form, request.headers.get("x-twilio-signature") ?? "")))
      throw invalidField("/headers/X-Twilio-Signature", "The signature is missing or wrong");
    logFields.routine = true;
    return reply;
  });
}

export function handleTextCallback(ctx: Context, request: Request): Promise<Response> {
  const id = new URL(request.url).searchParams.get("message") ?? "";
  const receive: Receiver = (form, signature) => receiveCallback(ctx, MESSAGE_KINDS, id, form, signature);
  return handle(ctx, request, CALLBACK_PATH, receive, new Response(null, { status: 204 }));
}

/** Twilio expects TwiML, and an empty document sends the patient nothing. */
export function handleTextReply(ctx: Context, request: Request): Promise<Response> {
  const nothing = new Response("<Response/>", { headers: { "Content-Type": "text/xml" } });
  return handle(ctx, request, REPLIES_PATH, (form, signature) => receiveReply(ctx, form, signature), nothing);
}
