import type { Install } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";

export async function readInstall(ctx: Context): Promise<Install> {
  const install = await ctx.db.install.findFirst();
  if (!install) throw new Error("The table `install` is empty. If a restore is under way, let it finish.");
  return install;
}
