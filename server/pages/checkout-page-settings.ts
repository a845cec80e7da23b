import pg from "pg";

/** What the headers of a checkout page depend on. */
export interface CheckoutPageSettings {
  embedOrigins: string[];
  language: string | null;
}

const QUERY = `
  SELECT m."embedOrigins", s.config #>> '{options,preferredLanguage}' AS language
  FROM checkout_sessions s JOIN merchants m ON m.id = s."merchantId"
  WHERE s.id = $1`;

const WAIT_MS = 5_000;

// The proxy is bundled apart from the app, so it has a small pool of its own and loads neither Prisma nor the processor.
let pool: pg.Pool | undefined;

function openPool(connectionString: string): pg.Pool {
  const options = { max: 2, connectionTimeoutMillis: WAIT_MS, query_timeout: WAIT_MS, allowExitOnIdle: true };
  // An idle connection that breaks is dropped, and the next query opens another.
  return new pg.Pool({ connectionString, ...options }).on("error", () => undefined);
}

export async function readCheckoutPageSettings(
  databaseUrl: string,
  sessionId: string,
): Promise<CheckoutPageSettings | null> {
  pool ??= openPool(databaseUrl);
  const { rows } = await pool.query<CheckoutPageSettings>({
    name: "checkout-page-settings",
    text: QUERY,
    values: [sessionId],
  });
  return rows[0] ?? null;
}
