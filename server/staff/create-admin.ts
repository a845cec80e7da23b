import { z } from "zod";
import type { Context } from "../platform/context";
import { isUniqueViolation } from "../platform/database";
import { newId } from "../platform/ids";
import { invalidField, invalidFields } from "../platform/problems";
import { COMMAND_LINE, recordAudit } from "./audit";
import { displayName, emailAddress, newPassword } from "./fields";
import { hashPassword, storePassword } from "./passwords";

const newAdmin = z.object({ email: emailAddress, name: displayName, password: newPassword });

/** The first admin of an install. */
export async function createAdmin(ctx: Context, given: z.input<typeof newAdmin>): Promise<{ id: string }> {
  const parsed = newAdmin.safeParse(given);
  if (!parsed.success)
    throw invalidFields(
      parsed.error.issues.map(({ path, message }) => ({
        instance: `/${path.join("/")}`,
        detail: `The ${path.join(".")} ${message}`,
      })),
    );
  const { email, name, password } = parsed.data;
  const id = newId();
  const hash = await hashPassword(password);
  try {
    await ctx.db.$transaction(async (tx) => {
      await tx.staffMember.create({ data: { id, email, name, role: "ADMIN" } });
      await storePassword(tx, id, hash);
      const detail = { email, role: "ADMIN" };
      await recordAudit(
        ctx,
        COMMAND_LINE,
        { action: "staff.created", merchantId: null, recordType: "staff", recordId: id, detail },
        tx,
      );
    });
  } catch (error) {
    throw isUniqueViolation(error)
      ? invalidField(
          "/email",
          `${email} already has an account. Use another address, or "tandem reset-admin" if it is an admin who cannot sign in`,
        )
      : error;
  }
  return { id };
}
