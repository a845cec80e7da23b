import { REMINDER_KIND } from "@/server/bills/reminders/model";
import { RECEIPT_ENDED } from "@/server/core/payments/receipt-link";

/**
 * Everything that is held about one customer, table by table. The export reads this list and anonymizing erases by it,
 * so a new table or column with anything of a patient's is added here, and privacy.test.ts fails until it is.
 * The fields inside stored webhook bodies are listed in erase-events.ts.
 */

export interface Holding {
  table: string;
  /** SQL that is true of the customer's rows. `$1` is the customer's id. */
  rows: string;
  /** The SQL value that anonymizing gives each column, or "DELETE" to remove the rows. */
  erase?: Record<string, string> | "DELETE";
  /** Credentials and encrypted copies, which an export leaves out. */
  secrets?: string[];
}

const OWN = `"customerId" = $1`;
/** The records of a customer who was merged have moved to the survivor, except for its own row and the audit log. */
const CUSTOMER_IDS = `SELECT id FROM customers WHERE id = $1 OR "mergedIntoId" = $1`;
const PAYMENT_IDS = `SELECT id FROM payments WHERE ${OWN}`;
const REFUND_IDS = `SELECT id FROM refunds WHERE ${OWN} UNION SELECT id FROM refunds WHERE "paymentId" IN (${PAYMENT_IDS})`;
/** A guest is a new customer in each session, so earlier sessions of their bill are found by its payment. */
const SESSION_IDS = `
  SELECT id FROM checkout_sessions WHERE ${OWN} UNION SELECT id FROM checkout_sessions WHERE "paymentId" IN (${PAYMENT_IDS})`;
const BILL_IDS = `SELECT id FROM patient_bills WHERE ${OWN}`;
const DISPUTE_IDS = `SELECT id FROM disputes WHERE "paymentId" IN (${PAYMENT_IDS})`;
const RECORD_IDS = `
  ${PAYMENT_IDS} UNION ${REFUND_IDS}
  UNION ${DISPUTE_IDS}
  UNION SELECT id FROM payment_methods WHERE ${OWN}
  UNION ${BILL_IDS}`;

const TRANSACTION_IDS = `
  SELECT id FROM balance_transactions WHERE "paymentId" IN (${PAYMENT_IDS})
  UNION SELECT id FROM balance_transactions WHERE "paymentId" IS NULL AND "refundId" IN (${REFUND_IDS})`;

const identifiers = (kind: string): string =>
  `SELECT "scopeId", value FROM customer_identifiers WHERE ${OWN} AND kind = '${kind}'`;

export const CUSTOMERS_EVENTS = `"resourceId" IN (${RECORD_IDS})`;

const ANONYMIZED_AT = `(SELECT "anonymizedAt" FROM customers WHERE id = $1)`;

/** The brand and last four stay, since a refund has to say where it went. A fingerprint would link other records. */
const BARE_METHOD = `method || '{"holderName": null, "nickname": null, "zipCode": null, "bankName": null,
  "expiryMonth": null, "expiryYear": null, "fingerprint": ""}'`;

/** Proof of a debit's authorization is kept for two years. A trigger refuses to remove it sooner. */
const RETAINED_CONSENT = `CASE WHEN ${ANONYMIZED_AT} > "createdAt" + interval '2 years' THEN NULL ELSE consent END`;

export const HOLDINGS: Holding[] = [
  {
    table: "customers",
    rows: `id IN (${CUSTOMER_IDS})`,
    erase: { name: "NULL", email: "NULL", phone: "NULL", zip5: "NULL", sealedDetails: "NULL" },
  },
  // Found by the customer's identifiers, so it has to be erased before them.
  {
    table: "identifier_conflicts",
    rows: `${OWN} OR ("groupId", "enterpriseIdentifier") IN (${identifiers("enterpriseIdentifier")})
      OR ("groupId", hsid) IN (${identifiers("hsid")})`,
    erase: "DELETE",
  },
  { table: "customer_identifiers", rows: OWN, erase: "DELETE" },
  {
    table: "payment_methods",
    rows: OWN,
    erase: {
      holderName: "NULL",
      nickname: "NULL",
      zipCode: "NULL",
      bankName: "NULL",
      routingNumber: "NULL",
      sealedMedication: "NULL",
      expiryMonth: "NULL",
      expiryYear: "NULL",
      fingerprint: "''",
    },
  },
  {
    table: "payment_method_setups",
    rows: OWN,
    erase: {
      method: BARE_METHOD,
      methodExtras: "NULL",
      consent: RETAINED_CONSENT,
      nextAction: "NULL",
      sealedRequest: "NULL",
    },
    secrets: ["checkoutSessionId", "nextAction", "sealedRequest"],
  },
  {
    table: "payments",
    rows: OWN,
    erase: {
      description: "NULL",
      statementDescriptorSuffix: "NULL",
      metadata: "'{}'",
      cancellationMessage: "NULL",
      sealedLineItems: "NULL",
      receiptSerial: String(RECEIPT_ENDED),
      // A request that read the payment earlier has to read it again, and so cannot write the old values back.
      version: "version + 1",
    },
  },
  {
    table: "allocations",
    rows: `"paymentId" IN (${PAYMENT_IDS})`,
    erase: {
      method: BARE_METHOD,
      methodExtras: "NULL",
      consent: RETAINED_CONSENT,
      nextAction: "NULL",
      sealedRequest: "NULL",
    },
    secrets: ["nextAction", "sealedRequest"],
  },
  {
    table: "refunds",
    rows: `id IN (${REFUND_IDS})`,
    erase: {
      metadata: "'{}'",
      sealedNote: "NULL",
      method: `CASE WHEN jsonb_typeof(method) = 'object' THEN ${BARE_METHOD} END`,
    },
  },
  {
    table: "refund_allocations",
    rows: `"refundId" IN (${REFUND_IDS})`,
    erase: { sealedRequest: "NULL" },
    secrets: ["sealedRequest"],
  },
  {
    table: "messages",
    rows: `id IN (SELECT id FROM messages WHERE ${OWN} UNION SELECT id FROM messages WHERE "paymentId" IN (${PAYMENT_IDS})
      UNION SELECT id FROM session_links WHERE "childId" IN (${SESSION_IDS})
      UNION SELECT id FROM messages WHERE kind = '${REMINDER_KIND}' AND facts -> 'billIds' ?| ARRAY(${BILL_IDS})::text[])`,
    erase: "DELETE",
    secrets: ["sealedContent", "bodyHash"],
  },
  {
    table: "movements",
    rows: `"paymentId" IN (${PAYMENT_IDS}) OR "paymentId" IS NULL AND "refundId" IN (${REFUND_IDS})`,
  },
  // What the processor charged is not the patient's, and on a connected account not the merchant's to see either.
  { table: "balance_transactions", rows: `id IN (${TRANSACTION_IDS})`, secrets: ["feeAmount", "netAmount"] },
  { table: "hand_transfers", rows: `"paymentId" IN (${PAYMENT_IDS})` },
  { table: "journal_entries", rows: `"transactionId" IN (${TRANSACTION_IDS})` },
  {
    table: "idempotency_keys",
    rows: OWN,
    erase: "DELETE",
    secrets: ["callerHash", "keyHash", "bodyHash", "sealedReply"],
  },
  { table: "manager_requests", rows: `"paymentId" IN (${PAYMENT_IDS})`, erase: { sealedNote: "NULL" } },
  { table: "disputes", rows: `"paymentId" IN (${PAYMENT_IDS})` },
  { table: "dispute_drafts", rows: `id IN (${DISPUTE_IDS})`, erase: "DELETE" },
  { table: "dispute_files", rows: `"disputeId" IN (${DISPUTE_IDS})`, erase: "DELETE" },
  { table: "fraud_warnings", rows: `"paymentId" IN (${PAYMENT_IDS})` },
  {
    table: "differences",
    rows: `"paymentId" IN (${PAYMENT_IDS}) OR "refundId" IN (${REFUND_IDS})`,
    erase: { note: "NULL" },
  },
  {
    table: "checkout_sessions",
    rows: `id IN (${SESSION_IDS})`,
    erase: {
      bill: `bill - '{description,statementDescriptorSuffix,metadata,consent,sealedLineItems}'::text[]`,
      config: `config - '{returnUrl,sealedMedications}'::text[]`,
      payerAddress: "NULL",
      openedFrom: "NULL",
      // A time that has passed. Null would give the receipt its usual 30 days.
      receiptEndsAt: `"createdAt"`,
    },
    secrets: ["id", "parentId"],
  },
  { table: "session_links", rows: `"childId" IN (${SESSION_IDS})`, erase: { recipient: "''" }, secrets: ["childId"] },
  {
    table: "phone_calls",
    rows: `"checkoutSessionId" IN (${SESSION_IDS})`,
    erase: { token: "NULL" },
    secrets: ["checkoutSessionId", "frameAddress", "frameReference", "token"],
  },
  { table: "overpayment_refunds", rows: `"refundId" IN (${REFUND_IDS})` },
  { table: "bill_reminders", rows: `"billId" IN (${BILL_IDS})`, erase: "DELETE", secrets: ["contactHash"] },
  // After payments and sessions, which are always locked before a bill.
  {
    table: "patient_bills",
    rows: OWN,
    erase: {
      patientName: "NULL",
      email: "NULL",
      phone: "NULL",
      textConsent: "false",
      sealedDetails: "NULL",
      sealedLink: "NULL",
      tokenHash: "NULL",
      codeHash: "NULL",
      metadata: "'{}'",
    },
    secrets: ["sealedLink", "tokenHash", "codeHash"],
  },
  // A body is text, which erase-events.ts rewrites.
  { table: "events", rows: CUSTOMERS_EVENTS, erase: { sealedBody: "NULL" }, secrets: ["body", "sealedBody"] },
  {
    table: "webhook_deliveries",
    rows: `"eventId" IN (SELECT id FROM events WHERE ${CUSTOMERS_EVENTS})`,
    // A receiver's reply can quote the event, or the patient's record at the merchant.
    erase: {
      attempts: `(SELECT coalesce(jsonb_agg(attempt || '{"reply": ""}' ORDER BY position), '[]')
        FROM jsonb_array_elements(attempts) WITH ORDINALITY AS tries(attempt, position))`,
    },
  },
  {
    table: "audit_entries",
    rows: `"recordId" IN (SELECT id::text FROM (${RECORD_IDS} UNION ${CUSTOMER_IDS}) records)`,
  },
];
