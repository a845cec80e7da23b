import { DatabasePool } from "@/server/platform/postgres/pool";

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
let pool: DatabasePool | undefined;

export async function readCheckoutPageSettings(
  databaseUrl: string,
  sessionId: string,
): Promise<CheckoutPageSettings | null> {
  pool ??= new DatabasePool(databaseUrl, {
    max: 2,
    connectionTimeoutMillis: WAIT_MS,
    queryLimitMs: WAIT_MS,
    allowExitOnIdle: true,
  });
  const { rows } = await pool.query<CheckoutPageSettings>({
    name: "checkout-page-settings",
    text: QUERY,
    values: [sessionId],
  });
  return rows[0] ?? null;
}
