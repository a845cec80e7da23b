import { randomBytes } from "node:crypto";
import type { StaffMember } from "@/prisma/generated/client";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { hashSecret } from "@/server/platform/secrets";
import { auditOwnAction } from "./audit";
import { clearFailures } from "./lock-out";
import { hashPassword, signOutEverywhere, storePassword } from "./passwords";
import { INVITATION_DAYS } from "./policy";

type InvitationColumns = Pick<StaffMember, "invitationHash" | "invitationExpiresAt">;

export const NO_INVITATION: InvitationColumns = { invitationHash: null, invitationExpiresAt: null };

/** A one-time link that sets a password, and what to store of it. */
export function newInvitation(ctx: Context): { link: string; columns: InvitationColumns } {
  const token = randomBytes(32).toString("base64url");
  return {
    link: `${ctx.settings.baseUrl}/invitation/${token}`,
    columns: {
      invitationHash: hashSecret(token),
      invitationExpiresAt: addMs(ctx.clock.now(), INVITATION_DAYS * DAY_MS),
    },
  };
}

export function findInvited(
  ctx: Context,
  token: string,
): Promise<(StaffMember & { merchant: { name: string } | null }) | null> {
  return ctx.db.staffMember.findUnique({
    where: { invitationHash: hashSecret(token), invitationExpiresAt: { gt: ctx.clock.now() }, disabledAt: null },
    include: { merchant: { select: { name: true } } },
  });
}

/** Sets the password and spends the link. Null if the link is not, or is no longer, good. */
export async function acceptInvitation(
  ctx: Context,
  headers: Headers,
  token: string,
  password: string,
): Promise<StaffMember | null> {
  const member = await findInvited(ctx, token);
  if (!member) return null;
  const hash = await hashPassword(password);
  const isSpent = await ctx.db.$transaction(async (tx) => {
    const { count } = await tx.staffMember.updateMany({
      where: { invitationHash: hashSecret(token) },
      data: NO_INVITATION,
    });
    if (count === 0) return false;
    await storePassword(tx, member.id, hash);
    await signOutEverywhere(tx, member.id);
    await clearFailures(tx, member.email);
    return true;
  });
  if (!isSpent) return null;
  await auditOwnAction(ctx, member, headers, "staff.password_set");
  return member;
}
