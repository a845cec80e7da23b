import { isDeepStrictEqual } from "node:util";
import type { Prisma, WebhookEndpoint } from "@/prisma/generated/client";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { lockNames, toJson, type Transaction } from "@/server/platform/database";
import { invalidField, orNotFound, Problem } from "@/server/platform/problems";
import { recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import { checkEndpointUrl, shownUrl } from "@/server/webhooks/destination";
import { newWebhookSecret, sealWebhookSecret } from "@/server/webhooks/signing";
import { allowedMerchant } from "../merchants/settings";
import { authDetail, type AuthInput, authView, type AuthView, sealAuth } from "./endpoint-auth";
import { requeued } from "./requeue";

/** How long a receiver has to change over to a new secret. */
const ROTATION_MS = DAY_MS;
/** Bounded because each active endpoint adds a delivery row to every payment's transaction. */
const MAX_ACTIVE_ENDPOINTS = 16;

export interface EndpointRow extends Pick<
  WebhookEndpoint,
  "id" | "merchantId" | "url" | "active" | "events" | "pausedAt"
> {
  auth: AuthView | null;
  oldSecretEndsAt: Date | null;
  /** Set while the receiver has asked for a wait. */
  retryAfter: Date | null;
}

export async function listEndpoints(ctx: Context, staff: Staff, merchantId: string): Promise<EndpointRow[]> {
  await allowedMerchant(ctx.db, staff, merchantId);
  const endpoints = await ctx.db.webhookEndpoint.findMany({
    where: { merchantId },
    orderBy: [{ active: "desc" }, { createdAt: "asc" }],
  });
  const ifAhead = (time: Date | null): Date | null => (time && time > ctx.clock.now() ? time : null);
  return endpoints.map(({ id, url, active, events, auth, pausedAt, retryAfter, previousSecretExpiresAt }) => ({
    id,
    merchantId,
    url,
    active,
    events,
    auth: authView({ auth }),
    pausedAt,
    retryAfter: ifAhead(retryAfter),
    oldSecretEndsAt: ifAhead(previousSecretExpiresAt),
  }));
}

export async function allowedEndpoint(tx: Transaction, staff: Staff, id: string): Promise<WebhookEndpoint> {
  const endpoint = await tx.webhookEndpoint.findUnique({ where: { id, merchantId: staff.merchantId ?? undefined } });
  return orNotFound(endpoint, "endpoint");
}

export function auditEndpoint(
  ctx: Context,
  tx: Transaction,
  staff: Staff,
  action: string,
  { id, merchantId, url }: WebhookEndpoint,
  detail: Prisma.InputJsonObject = {},
): Promise<void> {
  return recordAudit(
    ctx,
    staff,
    {
      action: `endpoint.${action}`,
      merchantId,
      recordType: "endpoint",
      recordId: id,
      detail: { url: shownUrl(url), ...detail },
    },
    tx,
  );
}

/**
 * Runs after an endpoint is written. It throws, and so rolls the write back, if the address is taken or too many
 * endpoints are active.
 */
async function checkEndpoints(tx: Transaction, { id, merchantId, url, active }: WebhookEndpoint): Promise<void> {
  await lockNames(tx, [`endpoints ${merchantId}`]);
  const others = await tx.webhookEndpoint.findMany({ where: { merchantId, id: { not: id } } });
  if (others.some((other) => other.url === url))
    throw invalidField("/url", "This merchant already has an endpoint at this address");
  if (active && others.filter((other) => other.active).length >= MAX_ACTIVE_ENDPOINTS)
    throw new Problem(
      "wrong-state",
      `A merchant can have ${MAX_ACTIVE_ENDPOINTS} enabled endpoints. Disable one first`,
    );
}

export async function createEndpoint(
  ctx: Context,
  staff: Staff,
  { merchantId, url, events, auth }: Pick<WebhookEndpoint, "merchantId" | "url" | "events"> & { auth: AuthInput },
): Promise<{ id: string; secret: string }> {
  await allowedMerchant(ctx.db, staff, merchantId);
  checkEndpointUrl(ctx, url);
  const sealedAuth = toJson(sealAuth(ctx, auth));
  const secret = newWebhookSecret();
  return ctx.db.$transaction(async (tx) => {
    const data = { merchantId, url, events, sealedSecret: sealWebhookSecret(ctx, secret), createdAt: ctx.clock.now() };
    const endpoint = await tx.webhookEndpoint.create({ data: { ...data, auth: sealedAuth } });
    await checkEndpoints(tx, endpoint);
    await auditEndpoint(ctx, tx, staff, "created", endpoint, authDetail(endpoint));
    return { id: endpoint.id, secret };
  });
}

/** What waited starts over, in order and with a full window of retries, so a long pause loses nothing. */
async function resume(ctx: Context, tx: Transaction, staff: Staff, endpoint: WebhookEndpoint): Promise<number> {
  const where = { id: endpoint.id, OR: [{ pausedAt: { not: null } }, { retryAfter: { gt: ctx.clock.now() } }] };
  const stopped = await tx.webhookEndpoint.updateMany({ where, data: { pausedAt: null, retryAfter: null } });
  if (stopped.count === 0) return 0;
  const waiting = { endpointId: endpoint.id, status: "PENDING" } as const;
  const { count } = await tx.webhookDelivery.updateMany({ where: waiting, data: requeued(ctx) });
  await auditEndpoint(ctx, tx, staff, "resumed", endpoint, { count });
  return count;
}

/** Ends a pause or a wait that the receiver asked for, and says how many webhooks were waiting. */
export function resumeEndpoint(ctx: Context, staff: Staff, id: string): Promise<number> {
  return ctx.db.$transaction(async (tx) => resume(ctx, tx, staff, await allowedEndpoint(tx, staff, id)));
}

export async function updateEndpoint(
  ctx: Context,
  staff: Staff,
  id: string,
  { auth, ...changes }: { url?: string; active?: boolean; events?: string[]; auth?: AuthInput },
): Promise<void> {
  const before = await allowedEndpoint(ctx.db, staff, id);
  if (changes.url !== undefined) checkEndpointUrl(ctx, changes.url);
  const data = { ...changes, ...(auth !== undefined && { auth: toJson(sealAuth(ctx, auth)) }) };
  await ctx.db.$transaction(async (tx) => {
    const after = await tx.webhookEndpoint.update({ where: { id }, data });
    await checkEndpoints(tx, after);
    if (after.url !== before.url) {
      await auditEndpoint(ctx, tx, staff, "address_changed", after, { previousUrl: shownUrl(before.url) });
      await resume(ctx, tx, staff, after);
    }
    if (!isDeepStrictEqual(after.auth, before.auth))
      await auditEndpoint(ctx, tx, staff, "authorization_changed", after, authDetail(after));
    const added = after.events.filter((name) => !before.events.includes(name));
    const removed = before.events.filter((name) => !after.events.includes(name));
    if (added.length + removed.length > 0)
      await auditEndpoint(ctx, tx, staff, "events_changed", after, { added, removed });
    if (after.active !== before.active)
      await auditEndpoint(ctx, tx, staff, after.active ? "enabled" : "disabled", after);
  });
}

export function rotateEndpointSecret(ctx: Context, staff: Staff, id: string): Promise<{ secret: string }> {
  const secret = newWebhookSecret();
  return ctx.db.$transaction(async (tx) => {
    await lockNames(tx, [`endpoint ${id}`]);
    const endpoint = await allowedEndpoint(tx, staff, id);
    await tx.webhookEndpoint.update({
      where: { id },
      data: {
        sealedSecret: sealWebhookSecret(ctx, secret),
        sealedPreviousSecret: endpoint.sealedSecret,
        previousSecretExpiresAt: addMs(ctx.clock.now(), ROTATION_MS),
      },
    });
    await auditEndpoint(ctx, tx, staff, "secret_rotated", endpoint);
    return { secret };
  });
}

export function endRotation(ctx: Context, staff: Staff, id: string): Promise<void> {
  return ctx.db.$transaction(async (tx) => {
    const endpoint = await allowedEndpoint(tx, staff, id);
    if (!endpoint.sealedPreviousSecret) return;
    await tx.webhookEndpoint.update({
      where: { id },
      data: { sealedPreviousSecret: null, previousSecretExpiresAt: null },
    });
    await auditEndpoint(ctx, tx, staff, "old_secret_retired", endpoint);
  });
}
