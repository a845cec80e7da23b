import { runStatement, type Transaction } from "@/server/platform/database";
import type { PaymentMethod } from "./model";

/**
 * A method's row names only the merchant that saved it last, but every save has left an event, and events are never
 * pruned. A charge by the method's token counts as one by its id. Whoever used an entry that it replaced has an event too.
 */
const MERCHANTS_USING = {
  name: "merchants-using-method",
  text: `
    SELECT m.id FROM merchants m JOIN customers c ON c.id = $2::uuid AND c."groupId" = m."groupId"
    WHERE m.id IN (
      SELECT "merchantId" FROM events WHERE "resourceId" = $1::uuid AND name IN ('PAYMENT_METHOD_CREATED', 'PAYMENT_METHOD_REPLACED')
      UNION
      SELECT p."merchantId" FROM payments p JOIN allocations a ON a."paymentId" = p.id
      WHERE p."customerId" = $2::uuid AND (a."paymentMethodId" = $1::uuid OR a.method ->> 'processorMethodId' = $3)
    )
    ORDER BY m.id`,
};

/** The ids of the merchants that have saved or charged a method. */
export async function merchantsUsing(tx: Transaction, method: PaymentMethod): Promise<string[]> {
  const values = [method.id, method.customerId, method.processorMethodId];
  return (await runStatement<{ id: string }>(tx, MERCHANTS_USING, values)).map(({ id }) => id);
}
