import pg from "pg";
import { databaseUrlFault } from "@/server/platform/setting-urls";
import { codeOf, Failure } from "../system/failure.js";

/** Ending the session afterwards releases its locks, and rolls back whatever `work` did not commit. */
export async function withConnection<T>(databaseUrl: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(databaseUrl);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

async function connect(connectionString: string): Promise<pg.Client> {
  const fault = databaseUrlFault(connectionString);
  if (fault) throw new Failure(`DATABASE_URL ${fault}.`);
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 20_000 });
    // A lost connection also fails the query in hand, which reports it.
    client.on("error", () => {});
    await client.connect();
    return client;
  } catch (error) {
    throw new Failure(`Cannot connect to the database at DATABASE_URL: ${(error as Error).message || codeOf(error)}`);
  }
}
