import type { Context } from "../platform/context";
import { invalidField } from "../platform/problems";
import { COMMAND_LINE, recordAudit } from "./audit";
import { emailAddress, newPassword } from "./fields";
import { NO_INVITATION } from "./invitations";
import { clearFailures } from "./lock-out";
import { hashPassword, signOutEverywhere, storePassword } from "./passwords";

/** The way back in for an admin who has lost the password or the second step, or is locked out or disabled. */
export async function resetAdmin(ctx: Context, given: { email: string; password: string }): Promise<void> {
  const fault = newPassword.safeParse(given.password).error?.issues[0];
  if (fault) throw invalidField("/password", `The password ${fault.message}`);
  const admins = await ctx.db.staffMember.findMany({ where: { role: "ADMIN" }, orderBy: { email: "asc" } });
  const admin = admins.find(({ email }) => email === emailAddress.safeParse(given.email).data);
  if (!admin) {
    const known = admins.map(({ email }) => email).join(", ");
    const remedy = known ? `The admins are: ${known}` : 'Make one with "tandem create-admin"';
    throw invalidField("/email", `No admin has the address ${given.email}. ${remedy}`);
  }
  const { id, email } = admin;
  const hash = await hashPassword(given.password);
  await ctx.db.$transaction(async (tx) => {
    await tx.staffMember.update({
      where: { id },
      data: { disabledAt: null, twoFactorEnabled: false, twoFactors: { deleteMany: {} }, ...NO_INVITATION },
    });
    await storePassword(tx, id, hash);
    await signOutEverywhere(tx, id);
    await clearFailures(tx, email);
    const entry = { action: "staff.reset", merchantId: null, recordType: "staff", recordId: id, detail: { email } };
    await recordAudit(ctx, COMMAND_LINE, entry, tx);
  });
}
