import type { Prisma } from "@/prisma/generated/client";
import { clientCache, newClientSecret } from "@/server/core/merchants/api-clients";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { notFound, Problem } from "@/server/platform/problems";
import { hashSecret } from "@/server/platform/secrets";
import { changesBetween, recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import type { ClientSettings } from "./requests";
import { allowedMerchant } from "./settings";

export interface ClientRow {
  id: string;
  name: string;
  scopes: string[];
  requestsPerMinute: number | null;
  /** Only those that this member of staff may see. */
  merchantIds: string[];
  /** It serves other merchants too, so its secret is not for a manager to have. */
  isShared: boolean;
  revokedAt: Date | null;
  createdAt: Date;
}

export interface ClientCredentials {
  clientId: string;
  clientSecret: string;
}

async function findClients(tx: Transaction, staff: Staff, where: Prisma.ApiClientWhereInput): Promise<ClientRow[]> {
  const clients = await tx.apiClient.findMany({
    where,
    include: { merchants: { orderBy: { merchantId: "asc" } } },
    orderBy: [{ revokedAt: { sort: "desc", nulls: "first" } }, { createdAt: "desc" }],
  });
  return clients.map(({ id, name, scopes, requestsPerMinute, revokedAt, createdAt, merchants }) => ({
    id,
    name,
    scopes,
    requestsPerMinute,
    merchantIds: merchants
      .map(({ merchantId }) => merchantId)
      .filter((linked) => (staff.merchantId ?? linked) === linked),
    isShared: merchants.length > 1,
    revokedAt,
    createdAt,
  }));
}

export async function listClients(ctx: Context, staff: Staff, merchantId: string): Promise<ClientRow[]> {
  await allowedMerchant(ctx.db, staff, merchantId);
  return findClients(ctx.db, staff, { merchants: { some: { merchantId } } });
}

/** Each linked merchant's log gets the entry, and none names another merchant. */
async function audit(
  ctx: Context,
  tx: Transaction,
  staff: Staff,
  action: string,
  id: string,
  merchantIds: string[],
  detail: Prisma.InputJsonObject,
): Promise<void> {
  for (const merchantId of merchantIds)
    await recordAudit(
      ctx,
      staff,
      { action: `api_client.${action}`, merchantId, recordType: "api_client", recordId: id, detail },
      tx,
    );
}

/**
 * A manager could escape a rate limit by making a new client, so a manager's clients get the merchant's strictest
 * limit.
 */
async function strictestRate(tx: Transaction, merchantId: string): Promise<number | null> {
  const { _min } = await tx.apiClient.aggregate({
    where: { merchants: { some: { merchantId } } },
    _min: { requestsPerMinute: true },
  });
  return _min.requestsPerMinute;
}

async function checkSettings(
  tx: Transaction,
  staff: Staff,
  { merchantIds, requestsPerMinute }: ClientSettings,
): Promise<void> {
  for (const id of merchantIds) await allowedMerchant(tx, staff, id);
  if (staff.role !== "ADMIN" && requestsPerMinute !== undefined)
    throw new Problem("forbidden", "Only an admin can set a client’s rate limit");
}

export function createClient(ctx: Context, staff: Staff, settings: ClientSettings): Promise<ClientCredentials> {
  const { name, scopes, merchantIds } = settings;
  const clientSecret = newClientSecret();
  return ctx.db.$transaction(async (tx) => {
    await checkSettings(tx, staff, settings);
    const requestsPerMinute = staff.merchantId
      ? await strictestRate(tx, staff.merchantId)
      : (settings.requestsPerMinute ?? null);
    const { id } = await tx.apiClient.create({
      data: {
        name,
        scopes,
        requestsPerMinute,
        secretHash: hashSecret(clientSecret),
        createdAt: ctx.clock.now(),
        merchants: { create: merchantIds.map((merchantId) => ({ merchantId })) },
      },
    });
    await audit(ctx, tx, staff, "created", id, merchantIds, { name, scopes, requestsPerMinute });
    return { clientId: id, clientSecret };
  });
}

async function changeClient(
  ctx: Context,
  staff: Staff,
  id: string,
  change: (tx: Transaction, client: ClientRow) => Promise<void>,
): Promise<void> {
  await ctx.db.$transaction(async (tx) => {
    await lockNames(tx, [`api-client ${id}`]);
    const [client] = await findClients(tx, staff, { id });
    if (!client?.merchantIds.length) throw notFound("API client");
    if (client.isShared && staff.role !== "ADMIN")
      throw new Problem("forbidden", "This client serves other merchants too, so only an admin can change it");
    if (client.revokedAt) throw new Problem("wrong-state", "This client has been revoked");
    await change(tx, client);
  });
  clientCache.forget(ctx, id);
}

export function updateClient(ctx: Context, staff: Staff, id: string, settings: ClientSettings): Promise<void> {
  const { merchantIds, ...data } = settings;
  return changeClient(ctx, staff, id, async (tx, before) => {
    await checkSettings(tx, staff, settings);
    const linked = merchantIds.filter((merchantId) => !before.merchantIds.includes(merchantId));
    const unlinked = before.merchantIds.filter((merchantId) => !merchantIds.includes(merchantId));
    const merchants = {
      create: linked.map((merchantId) => ({ merchantId })),
      deleteMany: { merchantId: { in: unlinked } },
    };
    await tx.apiClient.update({ where: { id }, data: { ...data, merchants } });
    const changes = changesBetween(before, data);
    if (Object.keys(changes).length > 0)
      await audit(ctx, tx, staff, "updated", id, merchantIds, { name: data.name, ...changes });
    await audit(ctx, tx, staff, "linked", id, linked, { name: data.name });
    await audit(ctx, tx, staff, "unlinked", id, unlinked, { name: data.name });
  });
}

export async function rotateClientSecret(ctx: Context, staff: Staff, id: string): Promise<ClientCredentials> {
  const clientSecret = newClientSecret();
  await changeClient(ctx, staff, id, async (tx, { merchantIds, name }) => {
    await tx.apiClient.update({ where: { id }, data: { secretHash: hashSecret(clientSecret) } });
    await audit(ctx, tx, staff, "secret_rotated", id, merchantIds, { name });
  });
  return { clientId: id, clientSecret };
}

export function revokeClient(ctx: Context, staff: Staff, id: string): Promise<void> {
  return changeClient(ctx, staff, id, async (tx, { merchantIds, name }) => {
    await tx.apiClient.update({ where: { id }, data: { revokedAt: ctx.clock.now() } });
    await audit(ctx, tx, staff, "revoked", id, merchantIds, { name });
  });
}
