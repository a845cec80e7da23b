import type { Prisma } from "@/prisma/generated/client";
import { DELIVERY_WINDOW_MS } from "@/server/core/events/outbox";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";

/** The delivery starts over, with the same id and body and a new window of retries. Its attempts are kept. */
export function requeued(ctx: Context): Prisma.WebhookDeliveryUpdateManyMutationInput {
  const now = ctx.clock.now();
  return { status: "PENDING", failures: 0, nextAttemptAt: now, giveUpAt: addMs(now, DELIVERY_WINDOW_MS) };
}
