import { DatabasePool } from "@/server/platform/postgres/pool";
import { hashSecret } from "@/server/platform/secrets";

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

function poolFor(databaseUrl: string): DatabasePool {
  pool ??= new DatabasePool(databaseUrl, {
    max: 2,
    connectionTimeoutMillis: WAIT_MS,
    queryLimitMs: WAIT_MS,
    allowExitOnIdle: true,
  });
  return pool;
}

/** What the headers of a bill's page depend on. Null for a link that is no bill's. */
export async function readBillPageSettings(
  databaseUrl: string,
  token: string,
): Promise<{ language: string; isVoid: boolean } | null> {
  const { rows } = await poolFor(databaseUrl).query<{ language: string; isVoid: boolean }>({
    name: "bill-page-settings",
    text: `SELECT "preferredLanguage" AS language, status = 'VOID' AS "isVoid" FROM patient_bills WHERE "tokenHash" = $1`,
    values: [hashSecret(token)],
  });
  return rows[0] ?? null;
}

export async function readCheckoutPageSettings(
  databaseUrl: string,
  sessionId: string,
): Promise<CheckoutPageSettings | null> {
  const { rows } = await poolFor(databaseUrl).query<CheckoutPageSettings>({
    name: "checkout-page-settings",
    text: QUERY,
    values: [sessionId],
  });
  return rows[0] ?? null;
}
