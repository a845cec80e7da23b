import type { Channel, MovementKind } from "@/prisma/generated/enums";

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

/** A payment's channel as reports give it: `reported_channel` in the migrations. */
export type ReportedChannel = Channel | "AGENT";

export const CHANNELS: Record<ReportedChannel, string> = {
  WEBFORM: "Checkout",
  API: "API",
  APPLE_PAY: "Apple Pay",
  GOOGLE_PAY: "Google Pay",
  AGENT: "Agent",
  TELEPHONIC_ENTRY: "Phone keypad",
  TEXT: "Text link",
  EMAIL: "E-mail link",
};

export const MOVEMENT_CHANNELS = { ...CHANNELS, NONE: "None (a credit)" };

/** The values of `reported_method` in the migrations. */
export const METHODS = {
  VISA: "Visa",
  MASTERCARD: "Mastercard",
  AMEX: "American Express",
  DISCOVER: "Discover",
  DINERS: "Diners Club",
  JCB: "JCB",
  UNIONPAY: "UnionPay",
  OTHER_CARD: "Other card",
  BANK_ACCOUNT: "Bank account",
};

export const METHOD_FILTERS = { CARD: "All cards", ...METHODS };

/** The agent filter's value for what no agent took. */
export const NO_AGENT = "(none)";

export const MOVEMENT_KINDS: Record<MovementKind, string> = {
  CAPTURE: "Card payment",
  DEBIT: "Settled debit",
  REFUND: "Refund",
  CREDIT: "Credit",
  ROLLBACK: "Rollback",
  BOUNCE: "Bounced refund",
  RETURN: "Returned debit",
  DISPUTE_LOST: "Lost dispute",
  DISPUTE_REVERSED: "Dispute won back",
};

export const MOVEMENT_KIND_FILTERS = { TAKEN: "All taken", REFUNDED: "All refunded", ...MOVEMENT_KINDS };

/** The channels as a merchant's settings name them. */
export const CHANNEL_SETTINGS = {
  WEBFORM: "Web form",
  APPLE_PAY: "Apple Pay",
  GOOGLE_PAY: "Google Pay",
  TEXT: "Text link",
  EMAIL: "E-mail link",
  TELEPHONIC_ENTRY: "Phone keypad",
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

/** Those that a merchant can choose. The list is short, because daily totals are kept for each zone in use. */
export const TIME_ZONES = [
  "America/New_York",
  "America/Chicago",
  "America/Denver",
  "America/Phoenix",
  "America/Los_Angeles",
  "America/Anchorage",
  "America/Adak",
  "Pacific/Honolulu",
  "America/Puerto_Rico",
  "Pacific/Guam",
  "Pacific/Pago_Pago",
] as const;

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
