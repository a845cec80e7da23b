import { z } from "zod";
import type { Prisma, WebhookDelivery } from "@/prisma/generated/client";
import { ALL_EVENT_NAMES } from "@/server/core/events/event-names";
import { bodyOf } from "@/server/core/events/sealed-body";
import type { Context } from "@/server/platform/context";
import { searchText, uuid } from "@/server/platform/fields";
import { isUuid } from "@/server/platform/ids";
import { type Page, type Paging, readPage, type Window } from "@/server/platform/paging";
import { notFound } from "@/server/platform/problems";
import type { Scope } from "@/server/staff/scope";
import { shownUrl } from "@/server/webhooks/destination";
import type { DeliveryAttempt } from "@/server/webhooks/send";

const STATES = {
  DELIVERED: { status: "DELIVERED" },
  QUEUED: { status: "PENDING", failures: 0 },
  RETRYING: { status: "PENDING", failures: { gt: 0 } },
  FAILED: { status: "DEAD", failures: { gt: 0 } },
} satisfies Record<string, Prisma.WebhookDeliveryWhereInput>;

export type DeliveryState = keyof typeof STATES;

export const deliveryId = z.string().regex(/^\d{1,18}$/, "must be a number");

export const deliveryFilters = z.object({
  q: searchText.optional(),
  state: z.enum(Object.keys(STATES) as DeliveryState[]).optional(),
  name: z.enum(ALL_EVENT_NAMES).optional(),
  endpointId: uuid.optional(),
});
export type DeliveryFilters = z.output<typeof deliveryFilters>;

export interface DeliveryRow {
  id: string;
  eventId: string;
  name: string;
  resourceId: string;
  merchantId: string;
  merchantName: string;
  endpointId: string;
  url: string;
  /** False while it is disabled or paused. */
  isEndpointActive: boolean;
  isEndpointPaused: boolean;
  state: DeliveryState;
  tries: number;
  lastTry: DeliveryAttempt | null;
  nextAttemptAt: Date;
  giveUpAt: Date;
  createdAt: Date;
}

const RELATED = {
  event: { select: { name: true } },
  endpoint: { select: { url: true, active: true, pausedAt: true, merchant: { select: { id: true, name: true } } } },
} as const;

function stateOf({ status, failures }: WebhookDelivery): DeliveryState {
  if (status === "PENDING") return failures > 0 ? "RETRYING" : "QUEUED";
  return status === "DEAD" ? "FAILED" : "DELIVERED";
}

const attemptsOf = (delivery: WebhookDelivery): DeliveryAttempt[] => delivery.attempts as unknown as DeliveryAttempt[];

function rowOf(delivery: Prisma.WebhookDeliveryGetPayload<{ include: typeof RELATED }>): DeliveryRow {
  const { id, eventId, resourceId, endpointId, nextAttemptAt, giveUpAt, createdAt, event, endpoint } = delivery;
  return {
    id: String(id),
    eventId,
    name: event.name,
    resourceId,
    merchantId: endpoint.merchant.id,
    merchantName: endpoint.merchant.name,
    endpointId,
    url: shownUrl(endpoint.url),
    isEndpointActive: endpoint.active && !endpoint.pausedAt,
    isEndpointPaused: endpoint.active && endpoint.pausedAt !== null,
    state: stateOf(delivery),
    tries: attemptsOf(delivery).length,
    lastTry: attemptsOf(delivery).at(-1) ?? null,
    nextAttemptAt,
    giveUpAt,
    createdAt,
  };
}

/** The events that a search names: by their own id, their resource's, or a payment's merchant transaction id. */
async function eventIdsFor(ctx: Context, scope: Scope, q: string): Promise<string[]> {
  const merchants = await ctx.db.merchant.findMany({ where: { id: scope.listed.merchantId }, select: { id: true } });
  const payments = await ctx.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM payments
    WHERE transaction_key("merchantTransactionId") = transaction_key(${q}) AND "merchantId" = ANY(${merchants.map(({ id }) => id)}::uuid[])`;
  const ids = [...payments.map(({ id }) => id), ...(isUuid(q) ? [q] : [])];
  const events = await ctx.db.event.findMany({
    where: { OR: [{ id: { in: ids } }, { resourceId: { in: ids } }] },
    select: { id: true },
  });
  return events.map(({ id }) => id);
}

export async function deliveriesMatching(
  ctx: Context,
  scope: Scope,
  { q, state, name, endpointId }: DeliveryFilters,
): Promise<Prisma.WebhookDeliveryWhereInput> {
  return {
    endpoint: { ...scope.listed },
    endpointId,
    ...(state && STATES[state]),
    ...(name && { event: { name } }),
    ...(q && { eventId: { in: await eventIdsFor(ctx, scope, q) } }),
  };
}

/** A delivery's id is a number, which a cursor carries as text. */
function numbered({ createdAt, OR }: Window["where"]): Prisma.WebhookDeliveryWhereInput {
  if (!OR) return {};
  const [byTime, { id }] = OR;
  return { createdAt, OR: [byTime, { id: "lt" in id ? { lt: BigInt(id.lt) } : { gt: BigInt(id.gt) } }] };
}

export async function listDeliveries(
  ctx: Context,
  scope: Scope,
  filters: DeliveryFilters,
  paging: Paging,
): Promise<Page<DeliveryRow>> {
  const where = await deliveriesMatching(ctx, scope, filters);
  return readPage(ctx, { ...paging, filters: { ...filters, ...scope.listed, list: "deliveries" } }, async (window) => {
    const found = await ctx.db.webhookDelivery.findMany({
      ...window,
      where: { AND: [where, numbered(window.where)] },
      include: RELATED,
    });
    return found.map(rowOf);
  });
}

export async function describeDelivery(
  ctx: Context,
  scope: Scope,
  id: string,
): Promise<DeliveryRow & { body: string; attempts: DeliveryAttempt[] }> {
  const delivery = await ctx.db.webhookDelivery.findUnique({
    where: { id: BigInt(id), endpoint: { ...scope.allowed } },
    include: { ...RELATED, event: { select: { name: true, body: true, sealedBody: true } } },
  });
  if (!delivery) throw notFound("delivery");
  return { ...rowOf(delivery), body: bodyOf(ctx, delivery.event), attempts: attemptsOf(delivery) };
}

export interface EndpointName {
  id: string;
  url: string;
  active: boolean;
  merchantId: string;
  merchantName: string;
}

export async function endpointNames(ctx: Context, scope: Scope): Promise<EndpointName[]> {
  const endpoints = await ctx.db.webhookEndpoint.findMany({
    where: scope.listed,
    include: { merchant: { select: { name: true } } },
    orderBy: [{ merchant: { name: "asc" } }, { createdAt: "asc" }],
  });
  return endpoints.map(({ id, url, active, merchantId, merchant }) => ({
    id,
    url: shownUrl(url),
    active,
    merchantId,
    merchantName: merchant.name,
  }));
}
