import { type Merchant, merchantCache, NEW_VOID_MINUTES } from "@/server/core/merchants/merchants";
import { reportingDays } from "@/server/core/merchants/reporting-days";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { invalidField, orNotFound, Problem } from "@/server/platform/problems";
import { changesBetween, recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import type { MerchantChanges, NewMerchant } from "./requests";

/**
 * Only an admin may change these, since they decide where money goes, how much can be paid out, and whose wallets are
 * seen.
 */
const OPERATOR_ONLY = {
  active: "whether a merchant is active",
  groupId: "a merchant’s group",
  creditLimit: "the credit limit",
  connectedAccountId: "the connected account",
  applicationFeeBasisPoints: "the application fee",
  applicationFeeCents: "the application fee",
};

/** The origins that both a content security policy and the embed understand. */
const ORIGIN = /^https?:\/\/(\*\.(?=localhost\b|[^:]+\.))?[a-z0-9-]+(\.[a-z0-9-]+)*(:(\d{1,5}|\*))?$/;

/** A merchant that this member of staff may not see looks the same as one that does not exist. */
export async function allowedMerchant(
  tx: Transaction,
  staff: Pick<Staff, "merchantId">,
  id: string,
): Promise<Merchant> {
  const isAllowed = staff.merchantId === null || staff.merchantId === id;
  return orNotFound(isAllowed ? await tx.merchant.findUnique({ where: { id } }) : null, "merchant");
}

async function checkGroupExists(tx: Transaction, id: string): Promise<void> {
  if (!(await tx.merchantGroup.findUnique({ where: { id } }))) throw invalidField("/groupId", "There is no such group");
}

/** Staff choose merchants by name, so two must not share one. It also makes a repeated request harmless. */
async function checkNameIsFree(tx: Transaction, name: string, ownId?: string): Promise<void> {
  const [taken] = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM merchants WHERE lower(name) = lower(${name}) AND id IS DISTINCT FROM ${ownId ?? null}::uuid`;
  if (taken) throw invalidField("/name", "Another merchant has this name");
}

export function createMerchant(
  ctx: Context,
  staff: Staff,
  { name, groupId, groupName }: NewMerchant,
): Promise<{ id: string }> {
  return ctx.db.$transaction(async (tx) => {
    await lockNames(tx, ["merchants"]);
    await checkNameIsFree(tx, name);
    if (groupId) await checkGroupExists(tx, groupId);
    const group = groupId ? { connect: { id: groupId } } : { create: { name: groupName ?? name } };
    const { id } = await tx.merchant.create({
      data: { name, group, voidMinutes: NEW_VOID_MINUTES, createdAt: ctx.clock.now() },
    });
    await recordAudit(
      ctx,
      staff,
      { action: "merchant.created", merchantId: id, recordType: "merchant", recordId: id, detail: { name } },
      tx,
    );
    return { id };
  });
}

/** Wallets belong to the group, so a merchant that left would lose its customers and their saved cards. */
export async function canChangeGroup(tx: Transaction, merchantId: string): Promise<boolean> {
  const query = { where: { merchantId }, select: { merchantId: true } };
  const used =
    (await tx.customer.findFirst(query)) ??
    (await tx.payment.findFirst(query)) ??
    (await tx.checkoutSession.findFirst(query)) ??
    // Saving a method for a sister merchant's customer can link this merchant's own patient number to that wallet.
    (await tx.paymentMethodSetup.findFirst(query)) ??
    (await tx.customerIdentifier.findFirst({ ...query, where: { scopeId: merchantId } }));
  return !used;
}

async function checkChanges(
  ctx: Context,
  tx: Transaction,
  staff: Staff,
  before: Merchant,
  changes: MerchantChanges,
): Promise<void> {
  const changed = changesBetween<MerchantChanges | Merchant>(before, changes);
  const [, reserved] = Object.entries(OPERATOR_ONLY).find(([field]) => field in changed) ?? [];
  if (reserved && staff.role !== "ADMIN") throw new Problem("forbidden", `Only an admin can change ${reserved}`);
  if (changes.name && changed.name) await checkNameIsFree(tx, changes.name, before.id);
  if (changes.groupId && changed.groupId) {
    await checkGroupExists(tx, changes.groupId);
    if (!(await canChangeGroup(tx, before.id)))
      throw invalidField("/groupId", "This merchant already has customers, whose wallets belong to its group");
  }
  const bad = changes.embedOrigins?.find((origin) => !before.embedOrigins.includes(origin) && !ORIGIN.test(origin));
  if (bad !== undefined)
    throw invalidField(
      "/embedOrigins",
      `“${bad}” is not an origin. Write it like https://shop.example.com, with no path`,
    );
  const min = ctx.processor.capabilities.minimumCharge;
  if (changes.minimumCharge && changed.minimumCharge && changes.minimumCharge < min)
    throw invalidField("/minimumCharge", `The processor charges no less than ${min} cents`);
}

export async function updateMerchant(ctx: Context, staff: Staff, id: string, changes: MerchantChanges): Promise<void> {
  await ctx.db.$transaction(async (tx) => {
    await lockNames(tx, ["merchants"]);
    const before = await allowedMerchant(tx, staff, id);
    await checkChanges(ctx, tx, staff, before, changes);
    const detail = changesBetween<MerchantChanges | Merchant>(before, changes);
    if (Object.keys(detail).length === 0) return;
    // Reading the days notes their zone: first the old one, which past days keep, and then the new one, from tomorrow.
    if (detail.timeZone) await reportingDays(ctx, id, tx);
    await tx.merchant.update({ where: { id }, data: changes });
    if (detail.timeZone) await reportingDays(ctx, id, tx);
    await recordAudit(
      ctx,
      staff,
      { action: "merchant.updated", merchantId: id, recordType: "merchant", recordId: id, detail },
      tx,
    );
  });
  merchantCache.forget(ctx, id);
}
