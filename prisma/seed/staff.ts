import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { deriveKey } from "@/server/platform/secrets";
import { hashPassword, storePassword } from "@/server/staff/passwords";
import { type Role, ROLES } from "@/server/staff/roles";

export interface DemoLogin {
  email: string;
  password: string;
  role: Role;
}

const NAMES: Record<Role, string> = {
  ADMIN: "Ada Okafor",
  MANAGER: "Marcus Lee",
  AGENT: "Gina Torres",
  VIEWER: "Victor Haas",
};

async function createLogin(ctx: Context, merchantId: string, { email, password, role }: DemoLogin): Promise<void> {
  const id = newId();
  const hash = await hashPassword(password);
  const agent = role === "AGENT" && { agentUserId: "gtorres", isAccessVerified: true };
  await ctx.db.$transaction(async (tx) => {
    await tx.staffMember.create({
      data: { id, email, name: NAMES[role], role, merchantId: role === "ADMIN" ? null : merchantId, ...agent },
    });
    await storePassword(tx, id, hash);
  });
}

/** One login for each role. One that exists is left as it is, so a second start hashes nothing. */
export async function seedStaff(ctx: Context, merchantId: string, secret: string): Promise<DemoLogin[]> {
  const logins = ROLES.map((role) => ({
    email: `${role.toLowerCase()}@example.com`,
    password: deriveKey(secret, `demo ${role} password`).toString("hex").slice(0, 20),
    role,
  }));
  const existing = await ctx.db.staffMember.findMany({ where: { email: { in: logins.map(({ email }) => email) } } });
  const missing = logins.filter(({ email }) => !existing.some((member) => member.email === email));
  await Promise.all(missing.map((login) => createLogin(ctx, merchantId, login)));
  return logins;
}
