import { sqlStateOf } from "@/server/platform/postgres/errors";
import type { Connection } from "../postgres/connection";
import { Failure } from "../system/failure.js";
import { hasTable } from "./history";

export function newerSchema(why: string): Failure {
  return new Failure(
    `The database at DATABASE_URL has a newer schema than this version of Tandem can use: ${why}. Run the version that migrated it, or restore a backup from before that upgrade.`,
  );
}

/** Refuses a schema whose author has said that code without a certain migration must not use it. */
export async function checkRequired({ client }: Connection, unknown: string[]): Promise<void> {
  if (unknown.length === 0 || !(await hasTable(client, "required_migrations"))) return;
  const { rows } = await client.query<{ name: string }>(
    "SELECT name FROM required_migrations WHERE name = ANY($1) ORDER BY name",
    [unknown],
  );
  if (rows[0]) throw newerSchema(`it needs migration ${rows[0].name}`);
}

/** Refuses a schema that has lost a table or a column of this version's, whatever its author has said. */
export async function checkModels({ pool }: Connection): Promise<void> {
  // Loaded only now, because an ordinary start has no use for Prisma here.
  const [{ Prisma, PrismaClient }, { PrismaAdapter }] = await Promise.all([
    import("@/prisma/generated/client"),
    import("@/server/platform/postgres/prisma-adapter"),
  ]);
  const db = new PrismaClient({ adapter: new PrismaAdapter(pool), errorFormat: "minimal" });
  try {
    for (const name of Object.values(Prisma.ModelName)) {
      const model = Reflect.get(
        db,
        name.replace(/^./, (first) => first.toLowerCase()),
      ) as {
        findFirst(): Promise<unknown>;
      };
      await model.findFirst();
    }
  } catch (error) {
    if (!["42P01", "42703"].includes(sqlStateOf(error))) throw error;
    const lost = /(table|column) `.*?`/.exec((error as Error).message)?.[0] ?? "a table or column";
    throw newerSchema(`${lost.replaceAll("`", "")} is gone`);
  } finally {
    await db.$disconnect();
  }
}
