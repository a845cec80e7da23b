import { NIL } from "uuid";
import type { Transaction } from "@/server/platform/database";
import { sql, type Sql } from "@/server/platform/sql";

/** Who wants no reminders. What a patient has just asked for, such as a link or a receipt, is sent all the same. */

export interface OptOut {
  recipient: string;
  /** Null for all merchants, as with a text's STOP: they share the install's number. */
  merchantId: string | null;
}

export async function optOut(tx: Transaction, { recipient, merchantId }: OptOut, now: Date): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO opt_outs VALUES (recipient_hash(${recipient}), ${merchantId ?? NIL}::uuid, ${now}) ON CONFLICT DO NOTHING`;
}

export async function optIn(tx: Transaction, { recipient, merchantId }: OptOut): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM opt_outs WHERE "recipientHash" = recipient_hash(${recipient}) AND "scopeId" = ${merchantId ?? NIL}::uuid`;
}

/** As a condition on two SQL values. */
export function hasOptedOutSql(recipient: Sql, merchantId: Sql): Sql {
  return sql`EXISTS (
    SELECT FROM opt_outs WHERE "recipientHash" = recipient_hash(${recipient}) AND "scopeId" IN (${merchantId}, ${NIL}::uuid))`;
}

export async function hasOptedOut(tx: Transaction, { recipient, merchantId }: OptOut): Promise<boolean> {
  const condition = hasOptedOutSql(sql`${recipient}`, sql`${merchantId}::uuid`);
  return (await tx.$queryRaw<unknown[]>`SELECT 1 WHERE ${condition}`).length > 0;
}
