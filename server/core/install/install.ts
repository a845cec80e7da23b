import type { Install } from "@/prisma/generated/client";
import { type Context, perContext } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";

export interface InstallState extends Install {
  /** Changes whenever the database may have gone back in time: at a restore, a failover or a restart. */
  incarnation: string;
  isChecked: boolean;
}

const lastRead = perContext("install-id", (): { id?: string } => ({}));

export async function readInstall(ctx: Context): Promise<InstallState> {
  const [install] = await select<InstallState>(
    ctx,
    sql`SELECT *, database_incarnation() AS incarnation, database_is_checked() AS "isChecked" FROM install`,
  );
  if (!install) throw new Error("The table `install` is empty. If a restore is under way, let it finish.");
  lastRead(ctx).id = install.id;
  return install;
}

/** Costs a statement only the first time. */
export async function installIdOf(ctx: Context): Promise<string> {
  return lastRead(ctx).id ?? (await readInstall(ctx)).id;
}
