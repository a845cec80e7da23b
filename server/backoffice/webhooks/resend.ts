import type { Prisma } from "@/prisma/generated/client";
import { newEvent } from "@/server/core/events/outbox";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Problem } from "@/server/platform/problems";
import { recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import type { Scope } from "@/server/staff/scope";
import { deliveriesMatching, type DeliveryFilters, describeDelivery } from "./deliveries";
import { allowedEndpoint, auditEndpoint } from "./endpoints";
import { requeued } from "./requeue";

/** Given up on, or waiting for a retry. */
const FAILED = { status: { not: "DELIVERED" }, failures: { gt: 0 } } satisfies Prisma.WebhookDeliveryWhereInput;

const DISABLED = "This endpoint is disabled. Enable it on the merchant’s page first";

const PAUSED = "This endpoint is paused, because its receiver answered 410. Resume it on the merchant’s page first";

/** A manager who sends by hand expects it to go now, whatever wait the receiver last asked for. */
async function endWait(tx: Transaction, id: string): Promise<void> {
  await tx.webhookEndpoint.updateMany({ where: { id, retryAfter: { not: null } }, data: { retryAfter: null } });
}

/** One that is already queued is left alone, so a repeated request sends it once. */
export async function resendDelivery(ctx: Context, staff: Staff, scope: Scope, id: string): Promise<void> {
  const delivery = await describeDelivery(ctx, scope, id);
  const { merchantId, name, eventId, url } = delivery;
  if (!delivery.isEndpointActive) throw new Problem("wrong-state", delivery.isEndpointPaused ? PAUSED : DISABLED);
  await ctx.db.$transaction(async (tx) => {
    await endWait(tx, delivery.endpointId);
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
  return {
    AND: [await deliveriesMatching(ctx, scope, filters), FAILED, { endpoint: { active: true, pausedAt: null } }],
  };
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
      await endWait(tx, endpoint.id);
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
    if (endpoint.pausedAt) throw new Problem("wrong-state", PAUSED);
    await endWait(tx, endpointId);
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
