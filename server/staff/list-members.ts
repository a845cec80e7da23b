import { z } from "zod";
import type { StaffMember } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { text } from "@/server/platform/fields";
import { lockedAmong } from "./lock-out";
import { ROLES } from "./roles";
import type { Scope } from "./scope";

export type MemberStatus = "ACTIVE" | "INVITED" | "NEEDS_LINK" | "LOCKED" | "DISABLED";

export interface MemberRow extends Pick<
  StaffMember,
  "id" | "name" | "email" | "role" | "merchantId" | "agentUserId" | "isAccessVerified" | "lastSignInAt"
> {
  merchantName: string | null;
  status: MemberStatus;
  hasTwoStep: boolean;
}

export const memberFilters = z.object({ q: text(0, 300).optional(), role: z.enum(ROLES).optional() });
type MemberFilters = z.output<typeof memberFilters>;

const normalized = (value: string): string => value.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

function statusOf(ctx: Context, member: StaffMember, hasPassword: boolean, isLocked: boolean): MemberStatus {
  if (member.disabledAt) return "DISABLED";
  if (hasPassword) return isLocked ? "LOCKED" : "ACTIVE";
  return member.invitationExpiresAt && member.invitationExpiresAt > ctx.clock.now() ? "INVITED" : "NEEDS_LINK";
}

/** Staff number in the hundreds at most, so the list is not paged. */
export async function listMembers(ctx: Context, scope: Scope, { q = "", role }: MemberFilters): Promise<MemberRow[]> {
  const all = await ctx.db.staffMember.findMany({
    where: { ...scope.listed, role },
    include: { merchant: { select: { name: true } }, credentials: { select: { id: true } } },
    orderBy: [{ disabledAt: { sort: "desc", nulls: "first" } }, { name: "asc" }],
  });
  const members = all.filter(({ id, name, email, agentUserId }) =>
    normalized([id, name, email, agentUserId].join(" ")).includes(normalized(q)),
  );
  const locked = await lockedAmong(
    ctx,
    members.map(({ email }) => email),
  );
  return members.map((member) => ({
    id: member.id,
    name: member.name,
    email: member.email,
    role: member.role,
    merchantId: member.merchantId,
    merchantName: member.merchant?.name ?? null,
    agentUserId: member.agentUserId,
    isAccessVerified: member.isAccessVerified,
    lastSignInAt: member.lastSignInAt,
    hasTwoStep: member.twoFactorEnabled,
    status: statusOf(ctx, member, member.credentials.length > 0, locked.has(member.email)),
  }));
}
