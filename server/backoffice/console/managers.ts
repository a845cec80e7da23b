import type { Context } from "@/server/platform/context";

const MAX_NAMED = 3;

/** Whom an agent can turn to: the managers who signed in last. With none, it is an admin. */
export async function managerNames(ctx: Context, merchantId: string): Promise<string[]> {
  const managers = await ctx.db.staffMember.findMany({
    where: { merchantId, role: "MANAGER", disabledAt: null },
    orderBy: { lastSignInAt: { sort: "desc", nulls: "last" } },
    take: MAX_NAMED,
    select: { name: true },
  });
  return managers.map(({ name }) => name);
}
