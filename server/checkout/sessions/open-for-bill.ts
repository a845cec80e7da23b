import type { Pool } from "pg";
import { hasTransactionId } from "@/server/core/payments/repository";
import { runStatement, type Transaction } from "@/server/platform/database";

/** An older release may have made a payment under each of two spellings. Their sessions are not for the same bill. */
const OPEN_FOR_BILL = {
  name: "open-sessions-for-bill",
  text: `
    SELECT s.id::text FROM checkout_sessions s
    WHERE s.status = 'CREATED' AND s."merchantId" = $1::uuid
      AND transaction_key(s."merchantTransactionId") = transaction_key($2::text)
      AND (s."merchantTransactionId" = $2::text OR
        (SELECT p.id FROM payments p WHERE ${hasTransactionId("$1::uuid", `s."merchantTransactionId"`)}) IS NOT DISTINCT FROM
        (SELECT p.id FROM payments p WHERE ${hasTransactionId("$1::uuid", "$2::text")}))`,
};

/** The ids of the open sessions for a merchantTransactionId, however they spell it. */
export async function openSessionIds(
  on: Pool | Transaction,
  merchantId: string,
  transactionId: string,
): Promise<string[]> {
  return (await runStatement<{ id: string }>(on, OPEN_FOR_BILL, [merchantId, transactionId])).map(({ id }) => id);
}
