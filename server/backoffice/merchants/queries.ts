import { type Merchant, minimumChargeOf } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Staff } from "@/server/staff/authorize";
import { allowedMerchant, canChangeGroup } from "./settings";

export interface MerchantRow extends Pick<Merchant, "id" | "name" | "active" | "connectedAccountId" | "createdAt"> {
  groupName: string;
  clients: number;
  endpoints: number;
}

export interface MerchantDetail extends Merchant {
  groupName: string;
  canChangeGroup: boolean;
  hasPayments: boolean;
  agents: { isAccessVerified: boolean }[];
  /** What this install can do, whatever the merchant allows. */
  install: { text: boolean; email: boolean; phoneEntry: boolean; timeZone: string };
}

export interface GroupRow {
  id: string;
  name: string;
  merchantNames: string[];
}

export async function listMerchants(ctx: Context, staff: Pick<Staff, "merchantId">): Promise<MerchantRow[]> {
  const merchants = await ctx.db.merchant.findMany({
    where: { id: staff.merchantId ?? undefined },
    orderBy: { name: "asc" },
    include: {
      group: true,
      _count: {
        select: { clients: { where: { client: { revokedAt: null } } }, webhookEndpoints: { where: { active: true } } },
      },
    },
  });
  return merchants.map(({ id, name, active, connectedAccountId, createdAt, group, _count }) => ({
    id,
    name,
    active,
    connectedAccountId,
    createdAt,
    groupName: group.name,
    clients: _count.clients,
    endpoints: _count.webhookEndpoints,
  }));
}

export async function describeMerchant(ctx: Context, staff: Staff, id: string): Promise<MerchantDetail> {
  const merchant = await allowedMerchant(ctx.db, staff, id);
  const group = await ctx.db.merchantGroup.findUniqueOrThrow({ where: { id: merchant.groupId } });
  const hasPayments = Boolean(await ctx.db.payment.findFirst({ where: { merchantId: id }, select: { id: true } }));
  const { twilio, mail, casi, timeZone } = ctx.settings;
  return {
    ...merchant,
    minimumCharge: minimumChargeOf(ctx, merchant),
    groupName: group.name,
    canChangeGroup: !hasPayments && (await canChangeGroup(ctx.db, id)),
    hasPayments,
    install: { text: Boolean(twilio), email: Boolean(mail), phoneEntry: Boolean(casi), timeZone },
    agents: await ctx.db.staffMember.findMany({
      where: { merchantId: id, role: "AGENT", disabledAt: null },
      distinct: "isAccessVerified",
      select: { isAccessVerified: true },
    }),
  };
}

export async function listGroups(ctx: Context): Promise<GroupRow[]> {
  const groups = await ctx.db.merchantGroup.findMany({
    orderBy: { name: "asc" },
    include: { merchants: { select: { name: true }, orderBy: { name: "asc" } } },
  });
  return groups.map(({ id, name, merchants }) => ({
    id,
    name,
    merchantNames: merchants.map((merchant) => merchant.name),
  }));
}
