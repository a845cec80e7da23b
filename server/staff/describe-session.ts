import { reportingZone } from "@/server/core/merchants/time-zone";
import type { Context } from "@/server/platform/context";
import { type Access, mustSetUpTwoStep, type Staff } from "./authorize";

export interface MerchantName {
  id: string;
  name: string;
  active: boolean;
}

/** What the staff pages know about whoever is signed in. */
export interface StaffSession {
  staff: Pick<Staff, "id" | "email" | "name" | "role" | "agent" | "hasTwoStep">;
  /** Null for an admin who is viewing all merchants. */
  merchant: MerchantName | null;
  merchants: MerchantName[];
  timeZone: string;
  baseUrl: string;
  sandboxUrl: string | null;
  mustSetUpTwoStep: boolean;
}

export async function describeSession(ctx: Context, { staff, scope }: Access): Promise<StaffSession> {
  const { id, email, name, role, agent, hasTwoStep } = staff;
  const { baseUrl, sandboxUrl } = ctx.settings;
  const merchants = await ctx.db.merchant.findMany({
    where: { id: scope.allowed.merchantId },
    select: { id: true, name: true, active: true },
    orderBy: { name: "asc" },
  });
  return {
    staff: { id, email, name, role, agent, hasTwoStep },
    merchant: merchants.find((merchant) => merchant.id === scope.merchantId) ?? null,
    merchants,
    timeZone: await reportingZone(ctx, scope.merchantId),
    baseUrl,
    sandboxUrl,
    mustSetUpTwoStep: mustSetUpTwoStep(ctx, staff),
  };
}
