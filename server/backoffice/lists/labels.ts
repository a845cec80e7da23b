import type { Channel } from "@/prisma/generated/enums";

/** The labels that pages and exports show. Shared with the browser, so it imports only types. */

export const PAYMENT_STATUSES = {
  COMPLETED: "Completed",
  AUTHORIZED: "Authorized",
  ACCEPTED: "Debit under way",
  PENDING: "Pending",
  FAILED: "Failed",
  CANCELLED: "Cancelled",
};

export const PAYMENT_STATUS_FILTERS = { ...PAYMENT_STATUSES, APPROVED: "All approved" };

export const PAYMENT_KINDS = {
  SPLIT: "Split",
  PARTIAL: "Partly approved",
  REFUNDED: "Refunded",
  DISPUTED: "Disputed",
};

export const CHANNELS: Record<Channel, string> = {
  WEBFORM: "Checkout",
  API: "API",
  APPLE_PAY: "Apple Pay",
  GOOGLE_PAY: "Google Pay",
  TELEPHONIC_ENTRY: "Phone keypad",
  TEXT: "Text link",
  EMAIL: "E-mail link",
};

export const REFUND_STATUSES = {
  COMPLETED: "Completed",
  PENDING: "Pending",
  PARTIAL_SUCCESS: "Partly failed",
  FAILED: "Failed",
};
/** Staff have one reason more than the API. */
export const STAFF_REFUND_REASONS = ["REQUESTED_BY_CUSTOMER", "WRONG_AMOUNT", "DUPLICATE", "FRAUDULENT"] as const;
export type StaffRefundReason = (typeof STAFF_REFUND_REASONS)[number];

export const DISPUTE_STATUSES = { INITIATED: "Open", WON: "Won", LOST: "Lost" };

export const DIFFERENCE_KINDS = {
  MISSING: "Missing at the processor",
  EXTRA: "Only at the processor",
  AMOUNT: "Different amount",
  STATE: "Different state",
};

/** "insufficient_funds" and "INSUFFICIENT_FUNDS" are "Insufficient funds". */
export function humanize(code: string): string {
  const text = code
    .toLowerCase()
    .replaceAll("_", " ")
    .replace(/\bcvc\b/, "security code");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function keysOf<Key extends string>(labels: Record<Key, unknown>): Key[] {
  return Object.keys(labels) as Key[];
}
