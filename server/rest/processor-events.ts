import { noteRejectedEvent, noteVerifiedEvent } from "@/server/core/processor-events/arrivals";
import { receiveProcessorEvent } from "@/server/core/processor-events/receive";
import type { Context } from "@/server/platform/context";
import { invalidField } from "@/server/platform/problems";
import { readBytes } from "@/server/platform/request-body";
import { handleRequest } from "./handle-request";
import { json } from "./responses";

const MAX_EVENT_BYTES = 1024 * 1024;

/** The processor's webhook endpoint. It only stores the event: the worker acts on it. */
export function handleProcessorWebhook(ctx: Context, request: Request): Promise<Response> {
  return handleRequest(ctx, request, async (logFields) => {
    logFields.route = "/processor/events";
    const event = ctx.processor.verifyEvent(
      await readBytes(request, MAX_EVENT_BYTES),
      request.headers.get("stripe-signature") ?? "",
    );
    if ("rejection" in event) {
      await noteRejectedEvent(ctx, event.rejection);
      throw event.rejection === "WRONG_PAYLOAD"
        ? invalidField("/object", "The body must be a snapshot event, not a thin one")
        : invalidField("/headers/Stripe-Signature", "The signature is missing, wrong or more than five minutes old");
    }
    await receiveProcessorEvent(ctx, event);
    await noteVerifiedEvent(ctx);
    logFields.routine = true;
    return json(200, { received: true });
  });
}
