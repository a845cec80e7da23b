import type { Prisma } from "@/prisma/generated/client";
import { DELIVERY_WINDOW_MS, newEvent } from "@/server/core/events/outbox";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { Problem } from "@/server/platform/problems";
import { recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import type { Scope } from "@/server/staff/scope";
import { deliveriesMatching, type DeliveryFilters, describeDelivery } from "./deliveries";
import { allowedEndpoint, auditEndpoint } from "./endpoints";

/** Given up on, or waiting for a retry. */
const FAILED = { status: { not: "DELIVERED" }, failures: { gt: 0 } } satisfies Prisma.WebhookDeliveryWhereInput;

const DISABLED = "This endpoint is disabled. Enable it on the merchant’s page first";

/** The delivery starts over, with the same id and body and a new window of retries. Its attempts are kept. */
function requeued(ctx: Context): Prisma.WebhookDeliveryUpdateManyMutationInput {
  const now = ctx.clock.now();
  return { status: "PENDING", failures: 0, nextAttemptAt: now, giveUpAt: addMs(now, DELIVERY_WINDOW_MS) };
}

/** One that is already queued is left alone, so a repeated request sends it once. */
export async function resendDelivery(ctx: Context, staff: Staff, scope: Scope, id: string): Promise<void> {
  const { merchantId, name, eventId, url, isEndpointActive } = await describeDelivery(ctx, scope, id);
  if (!isEndpointActive) throw new Problem("wrong-state", DISABLED);
  await ctx.db.$transaction(async (tx) => {
    const where = { id: BigInt(id), NOT: { status: "PENDING", failures: 0 } } as const;
    const { count } = await tx.webhookDelivery.updateMany({ where, data: requeued(ctx) });
    const detail = { event: name, eventId, url };
    if (count > 0)
      await recordAudit(
        ctx,
        staff,
        { action: "webhook.resent", merchantId, recordType: "webhook", recordId: id, detail },
        tx,
      );
  });
}

async function failedAmong(
  ctx: Context,
  scope: Scope,
  filters: DeliveryFilters,
): Promise<Prisma.WebhookDeliveryWhereInput> {
  return { AND: [await deliveriesMatching(ctx, scope, filters), FAILED, { endpoint: { active: true } }] };
}

export async function countFailed(ctx: Context, scope: Scope, filters: DeliveryFilters): Promise<number> {
  return ctx.db.webhookDelivery.count({ where: await failedAmong(ctx, scope, filters) });
}

/** Resends each failed delivery of the filtered list, and says how many there were. */
export async function resendFailed(
  ctx: Context,
  staff: Staff,
  scope: Scope,
  filters: DeliveryFilters,
): Promise<number> {
  const failed = await failedAmong(ctx, scope, filters);
  const endpoints = await ctx.db.webhookEndpoint.findMany({ where: { deliveries: { some: failed } } });
  let total = 0;
  for (const endpoint of endpoints)
    total += await ctx.db.$transaction(async (tx) => {
      const { count } = await tx.webhookDelivery.updateMany({
        where: { ...failed, endpointId: endpoint.id },
        data: requeued(ctx),
      });
      if (count > 0) await auditEndpoint(ctx, tx, staff, "failed_resent", endpoint, { count });
      return count;
    });
  return total;
}

/** It goes to one endpoint, through the same queue as any event, and is tried once. */
export function sendTestEvent(ctx: Context, staff: Staff, endpointId: string): Promise<{ deliveryId: string }> {
  return ctx.db.$transaction(async (tx) => {
    const endpoint = await allowedEndpoint(tx, staff, endpointId);
    if (!endpoint.active) throw new Problem("wrong-state", DISABLED);
    const now = ctx.clock.now();
    const payload = { id: newId(), message: "A test event, sent from the dashboard. No money has moved." };
    const event = newEvent("TEST_EVENT", { merchantId: endpoint.merchantId, source: null }, payload, now);
    await tx.event.createMany({ data: event });
    const { id } = await tx.webhookDelivery.create({
      data: {
        eventId: event.id,
        endpointId,
        resourceId: payload.id,
        nextAttemptAt: now,
        giveUpAt: now,
        createdAt: now,
      },
    });
    await auditEndpoint(ctx, tx, staff, "test_sent", endpoint);
    return { deliveryId: String(id) };
  });
}
