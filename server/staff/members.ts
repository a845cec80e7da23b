import { z } from "zod";
import type { Prisma, StaffMember } from "@/prisma/generated/client";
import { firstGroupToUse, memberWithAgentId } from "@/server/core/merchants/agent-ids";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { typedText, uuid } from "@/server/platform/fields";
import { newId } from "@/server/platform/ids";
import { invalidField, orNotFound, Problem } from "@/server/platform/problems";
import { changesBetween, recordAudit } from "./audit";
import type { Staff } from "./authorize";
import { displayName, emailAddress } from "./fields";
import { newInvitation, NO_INVITATION } from "./invitations";
import { clearFailures } from "./lock-out";
import { signOutEverywhere } from "./passwords";
import { ROLES } from "./roles";

export const memberSettings = z.object({
  name: displayName,
  role: z.enum(ROLES),
  merchantId: uuid.nullable(),
  agentUserId: typedText(1, 50).nullable().default(null),
  isAccessVerified: z.boolean().default(false),
});
type MemberSettings = z.output<typeof memberSettings>;

export const newMember = memberSettings.extend({ email: emailAddress });

/** One change to staff at a time, so that two admins cannot each remove the other. */
const STAFF_LOCK = ["staff"];

async function checkSettings(
  tx: Transaction,
  staff: Staff,
  id: string,
  { role, merchantId, agentUserId }: MemberSettings,
): Promise<void> {
  if (staff.role !== "ADMIN" && (role === "ADMIN" || merchantId !== staff.merchantId))
    throw new Problem("forbidden", "A manager can give roles at their own merchant only");
  if (role === "ADMIN" && merchantId)
    throw invalidField("/merchantId", "An admin works for all merchants, not for one");
  if (role !== "ADMIN" && !(merchantId && (await tx.merchant.findUnique({ where: { id: merchantId } }))))
    throw invalidField("/merchantId", "Choose the merchant that this person works for");
  if (agentUserId) await checkAgentUserId(tx, staff, id, agentUserId);
}

/** The phone system finds an agent's call by this id, whatever the merchant. Only an admin can take a line from another group. */
async function checkAgentUserId(tx: Transaction, staff: Staff, id: string, agentUserId: string): Promise<void> {
  const holder = await memberWithAgentId(tx, agentUserId);
  if (holder?.id === id) return;
  const groupId = staff.merchantId && (await firstGroupToUse(tx, agentUserId));
  const isOtherGroups =
    groupId && !(await tx.merchant.count({ where: { id: staff.merchantId ?? undefined, groupId } }));
  if (holder || isOtherGroups) throw invalidField("/agentUserId", "Someone else has this agent user id");
}

function audit(
  ctx: Context,
  tx: Transaction,
  staff: Staff,
  action: string,
  member: StaffMember,
  detail: Prisma.InputJsonObject = {},
): Promise<void> {
  const { id: recordId, merchantId, email } = member;
  return recordAudit(
    ctx,
    staff,
    { action: `staff.${action}`, merchantId, recordType: "staff", recordId, detail: { email, ...detail } },
    tx,
  );
}

export function inviteMember(
  ctx: Context,
  staff: Staff,
  given: z.output<typeof newMember>,
): Promise<{ id: string; link: string }> {
  const id = newId();
  const { link, columns } = newInvitation(ctx);
  return ctx.db.$transaction(async (tx) => {
    await lockNames(tx, STAFF_LOCK);
    await checkSettings(tx, staff, id, given);
    if (await tx.staffMember.findUnique({ where: { email: given.email } }))
      throw invalidField("/email", "This address already has an account");
    const member = await tx.staffMember.create({ data: { ...given, ...columns, id, createdAt: ctx.clock.now() } });
    await audit(ctx, tx, staff, "invited", member, { role: given.role, isAccessVerified: given.isAccessVerified });
    return { id, link };
  });
}

/**
 * Nobody can lower or disable themselves, and whoever acts must still hold their role under the lock.
 * So an admin who can sign in always remains.
 */
function changeMember<T>(
  ctx: Context,
  staff: Staff,
  id: string,
  change: (tx: Transaction, member: StaffMember) => Promise<T>,
): Promise<T> {
  return ctx.db.$transaction(async (tx) => {
    await lockNames(tx, STAFF_LOCK);
    if (!(await tx.staffMember.findUnique({ where: { id: staff.id, role: staff.role, disabledAt: null } })))
      throw new Problem("forbidden", "Your own access has just been changed. Reload the page");
    const member = await tx.staffMember.findUnique({ where: { id, merchantId: staff.merchantId ?? undefined } });
    return change(tx, orNotFound(member, "staff member"));
  });
}

function refuseSelf(staff: Staff, member: StaffMember, what: string): void {
  if (member.id === staff.id) throw new Problem("wrong-state", `You can’t ${what}. Ask another manager or admin`);
}

export function updateMember(ctx: Context, staff: Staff, id: string, settings: MemberSettings): Promise<void> {
  return changeMember(ctx, staff, id, async (tx, member) => {
    await checkSettings(tx, staff, id, settings);
    const isMoved = settings.role !== member.role || settings.merchantId !== member.merchantId;
    if (isMoved) refuseSelf(staff, member, "change your own role");
    const changes = changesBetween(member, settings);
    if (Object.keys(changes).length === 0) return;
    // A change of role or merchant voids any unused password link: whoever made it may have kept it, and must not gain
    // the new role.
    const after = await tx.staffMember.update({ where: { id }, data: { ...settings, ...(isMoved && NO_INVITATION) } });
    if (after.merchantId === member.merchantId) return audit(ctx, tx, staff, "updated", after, changes);
    await audit(ctx, tx, staff, "moved_out", member, { role: member.role });
    await audit(ctx, tx, staff, "moved_in", after, { role: after.role, isAccessVerified: after.isAccessVerified });
  });
}

export function setDisabled(ctx: Context, staff: Staff, id: string, disabled: boolean): Promise<void> {
  return changeMember(ctx, staff, id, async (tx, member) => {
    if (disabled === Boolean(member.disabledAt)) return;
    refuseSelf(staff, member, "disable your own account");
    await tx.staffMember.update({
      where: { id },
      data: { disabledAt: disabled ? ctx.clock.now() : null, ...NO_INVITATION },
    });
    await signOutEverywhere(tx, id);
    await audit(ctx, tx, staff, disabled ? "disabled" : "enabled", member);
  });
}

export function unlockMember(ctx: Context, staff: Staff, id: string): Promise<void> {
  return changeMember(ctx, staff, id, async (tx, member) => {
    // If members could unlock themselves, whoever found a signed-in screen could go on guessing its owner's password.
    refuseSelf(staff, member, "unlock your own account");
    await clearFailures(tx, member.email);
    await audit(ctx, tx, staff, "unlocked", member);
  });
}

export function resetTwoStep(ctx: Context, staff: Staff, id: string): Promise<void> {
  return changeMember(ctx, staff, id, async (tx, member) => {
    refuseSelf(staff, member, "reset your own two-step sign-in here");
    await tx.staffMember.update({ where: { id }, data: { twoFactorEnabled: false, twoFactors: { deleteMany: {} } } });
    await signOutEverywhere(tx, id);
    await audit(ctx, tx, staff, "two_step_reset", member);
  });
}

/** For an invitation that was lost or has expired, and for a forgotten password. It replaces any earlier link. */
export function renewLink(ctx: Context, staff: Staff, id: string): Promise<{ link: string }> {
  return changeMember(ctx, staff, id, async (tx, member) => {
    refuseSelf(staff, member, "make a password link for yourself");
    if (member.disabledAt) throw new Problem("wrong-state", "This account is disabled. Enable it first");
    const { link, columns } = newInvitation(ctx);
    await tx.staffMember.update({ where: { id }, data: columns });
    await audit(ctx, tx, staff, "link_created", member);
    return { link };
  });
}
