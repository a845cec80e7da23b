import { runStatement, type Transaction } from "@/server/platform/database";
import { CUSTOMERS_EVENTS } from "./holdings";

/** Each may be null in every view that has it, so an erased event still fits its schema. */
const PERSONAL_FIELDS = new Set([
  "enterpriseIdentifier",
  "enterpriseId",
  "hsid",
  "metadata",
  "consent",
  "receiptUrl",
  "statementDescriptorSuffix",
  "paymentCancellationMessage",
  "nickname",
  "nameOnCard",
  "nameOnAccount",
  "zipCode",
  "bankName",
  "expiryMonth",
  "expiryYear",
]);

/** Payloads nest each other, as a refund does its payment, so fields are found by name at any depth. */
export function erasedBody(body: string): string {
  return JSON.stringify(JSON.parse(body), function (this: object, field, value: unknown) {
    if (field === "nextAction") return undefined;
    // Errors and warnings have a description too, in Tandem's own words.
    const isPaymentsDescription = field === "description" && "merchantTransactionId" in this;
    return isPaymentsDescription || PERSONAL_FIELDS.has(field) ? null : value;
  });
}

export function eventsOf(
  tx: Transaction,
  customerId: string,
): Promise<{ id: string; body: string; sealedBody: string | null }[]> {
  const text = `SELECT id, body, "sealedBody" FROM events WHERE ${CUSTOMERS_EVENTS}`;
  return runStatement(tx, { name: "customers-events", text }, [customerId]);
}

/** A webhook that is still waiting, or is resent, is signed and sent as it then reads. */
export async function eraseEvents(tx: Transaction, customerId: string): Promise<void> {
  const erased = (await eventsOf(tx, customerId)).map(({ id, body }) => ({ id, body: erasedBody(body) }));
  await tx.$executeRaw`
    UPDATE events SET body = erased.body
    FROM jsonb_to_recordset(${JSON.stringify(erased)}::text::jsonb) AS erased(id uuid, body text)
    WHERE events.id = erased.id`;
}
