import pg from "pg";

/** Runs one statement on a connection of its own, and returns its rows. */
export async function query(connectionString: string, text: string, values?: unknown[]) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Copies `template` on the server at `serverUrl`, and returns the copy's address. */
export async function createDatabase(serverUrl: string, name: string, template: string) {
  await query(serverUrl, `CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY file_copy`);
  return new URL(`/${name}`, serverUrl).href;
}
