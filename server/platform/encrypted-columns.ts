export interface EncryptedColumn {
  table: string;
  column: string;
  /** Set if the column is JSON, and only this field of it is encrypted. */
  field?: string;
  /** Set if its values are so large that only this many are read at once. */
  batchSize?: number;
}

/** Where each kind of encrypted value is stored, so that `tandem rotate-key` finds it. A kind's name picks its key. */
export const ENCRYPTED_COLUMNS = {
  "bill details": [{ table: "patient_bills", column: "sealedDetails" }],
  "bill links": [{ table: "patient_bills", column: "sealedLink" }],
  "customer details": [{ table: "customers", column: "sealedDetails" }],
  "dispute evidence": [
    { table: "dispute_drafts", column: "sealedText" },
    { table: "dispute_files", column: "sealedContent", batchSize: 5 },
    { table: "dispute_files", column: "sealedName" },
  ],
  "event bodies": [{ table: "events", column: "sealedBody" }],
  "line items": [
    { table: "checkout_sessions", column: "bill", field: "sealedLineItems" },
    { table: "payments", column: "sealedLineItems" },
  ],
  medications: [
    { table: "allocations", column: "methodExtras", field: "sealedMedication" },
    { table: "checkout_sessions", column: "config", field: "sealedMedications" },
    { table: "payment_method_setups", column: "methodExtras", field: "sealedMedication" },
    { table: "payment_methods", column: "sealedMedication" },
  ],
  messages: [{ table: "messages", column: "sealedContent" }],
  "processor requests": [
    { table: "allocations", column: "sealedRequest" },
    { table: "refund_allocations", column: "sealedRequest" },
    { table: "payment_method_setups", column: "sealedRequest" },
  ],
  replies: [{ table: "idempotency_keys", column: "sealedReply" }],
  "retired keys": [{ table: "encryption_keys", column: "sealedKey" }],
  "webhook keys": [{ table: "webhook_keys", column: "sealedPrivateKey" }],
  "staff notes": [
    { table: "refunds", column: "sealedNote" },
    { table: "manager_requests", column: "sealedNote" },
  ],
  "webhook secrets": [
    { table: "webhook_endpoints", column: "auth", field: "sealedClientSecret" },
    { table: "webhook_endpoints", column: "sealedSecret" },
    { table: "webhook_endpoints", column: "sealedPreviousSecret" },
  ],
} satisfies Record<string, EncryptedColumn[]>;

export type Purpose = keyof typeof ENCRYPTED_COLUMNS;
