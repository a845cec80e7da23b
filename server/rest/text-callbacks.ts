import { MESSAGE_KINDS } from "@/server/backoffice/message-kinds";
import { CALLBACK_PATH, receiveCallback } from "@/server/core/messages/follow";
import type { Context } from "@/server/platform/context";
import { invalidField } from "@/server/platform/problems";
import { readBytes } from "@/server/platform/request-body";
import { handleRequest } from "./handle-request";

/** Where Twilio reports what became of a text. */
export function handleTextCallback(ctx: Context, request: Request): Promise<Response> {
  return handleRequest(ctx, request, async (logFields) => {
    logFields.route = CALLBACK_PATH;
    const id = new URL(request.url).searchParams.get("message") ?? "";
    const form = new URLSearchParams(String(await readBytes(request)));
    if (!(await receiveCallback(ctx, MESSAGE_KINDS, id, form, request.headers.get("x-twilio-signature") ?? "")))
      throw invalidField("/headers/X-Twilio-Signature", "The signature is missing or wrong");
    logFields.routine = true;
    return new Response(null, { status: 204 });
  });
}
