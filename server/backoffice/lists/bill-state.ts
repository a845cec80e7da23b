import type { BillStatus } from "@/prisma/generated/enums";

/** How staff are told where a bill stands. Shared with the browser, so it imports only types. */

export const BILL_STATES = {
  OPEN: "Open",
  PARTLY_PAID: "Partly paid",
  PAST_DUE: "Past due",
  PENDING: "Being paid",
  PAID: "Paid",
  OVERPAID: "Overpaid",
  VOID: "Void",
};
export type BillState = keyof typeof BILL_STATES;

/** The first is the API's status, and so takes in the four that follow it. */
export const BILL_STATUS_FILTERS = {
  OPEN: "All open",
  OWING: "With a balance",
  PAST_DUE: "Past due",
  PARTLY_PAID: "Partly paid",
  PENDING: "Being paid",
  PAID: "Paid",
  OVERPAID: "Overpaid",
  VOID: "Void",
};

/** Each is of bills with a balance. */
export const BILL_REACHES = { MESSAGE: "Reached by message", PAPER: "Only by mail" };

/** By the days since a bill was due, or with no due date, since it was created. Each ends on its `lastDay`. */
export const BILL_AGES = {
  CURRENT: { label: "Current", lastDay: 0 },
  DAYS_30: { label: "1–30 days", lastDay: 30 },
  DAYS_60: { label: "31–60 days", lastDay: 60 },
  DAYS_90: { label: "61–90 days", lastDay: 90 },
  OLDER: { label: "Over 90 days", lastDay: Infinity },
};
export type BillAge = keyof typeof BILL_AGES;

interface Standing {
  status: BillStatus;
  balance: number;
  paidAmount: number;
  overpaidAmount: number;
  dueDate: string | null;
}

/** The one thing about a bill that most needs saying. */
export function billStateOf(
  { status, balance, paidAmount, overpaidAmount, dueDate }: Standing,
  today: string,
): BillState {
  if (status === "VOID") return "VOID";
  if (status === "PAID") return overpaidAmount > 0 ? "OVERPAID" : "PAID";
  if (balance === 0) return "PENDING";
  if (dueDate && dueDate < today) return "PAST_DUE";
  return paidAmount > 0 ? "PARTLY_PAID" : "OPEN";
}
