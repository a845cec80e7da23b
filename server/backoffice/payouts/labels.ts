// Shared with the browser, so it imports only types and other labels.
import type { PayoutStatus } from "@/prisma/generated/enums";
import type { TransactionRow, TransactionType } from "@/server/finance/payouts/transactions";
import { humanize } from "../lists/labels";

export const PAYOUT_STATUSES: Record<PayoutStatus, string> = {
  PAID: "Paid",
  IN_TRANSIT: "On its way",
  PENDING: "Pending",
  FAILED: "Failed",
  CANCELLED: "Cancelled",
};

export const TRANSACTION_FILTERS: Record<TransactionType, string> = {
  PAYMENT: "Payments",
  REFUND: "Refunds",
  DISPUTE: "Disputes",
  FEE: "Fees billed apart",
  OTHER: "Other",
};

/** What each kind is called when it adds to the balance, and when it takes from it. */
const KINDS: Record<Exclude<TransactionRow["kind"], "UNKNOWN">, [adds: string, takes: string]> = {
  CHARGE: ["Payment", "Returned payment"],
  REFUND: ["Failed refund", "Refund"],
  DISPUTE: ["Dispute won back", "Dispute"],
  FEE: ["Processor fee returned", "Processor fee"],
  APPLICATION_FEE: ["Application fee returned", "Application fee"],
  TRANSFER: ["Transfer reversed", "Transfer to merchant"],
  PAYOUT: ["Debit of the bank account", "Payout"],
  PAYOUT_RETURN: ["Returned payout", "Returned debit of the bank account"],
};

export function transactionName(row: Pick<TransactionRow, "kind" | "type" | "netAmount" | "processorType">): string {
  const { kind, type, netAmount, processorType } = row;
  if (kind === "UNKNOWN") return `Unknown (${humanize(processorType).toLowerCase()})`;
  // An application fee is the operator's income, so it has the other sign there.
  const isIncome = kind === "APPLICATION_FEE" && type !== "FEE";
  return KINDS[kind][netAmount > 0 !== isIncome ? 0 : 1];
}

const FAILURES: Record<string, string> = {
  account_closed: "The bank account has been closed",
  account_frozen: "The bank account has been frozen",
  bank_account_restricted: "The bank account does not take this kind of deposit",
  bank_ownership_changed: "The account’s branch now belongs to another bank",
  could_not_process: "The bank could not process it",
  debit_not_authorized: "The bank account does not allow debits, which the processor requires",
  declined: "The bank declined it",
  incorrect_account_holder_name: "The account holder’s name does not match the bank’s",
  insufficient_funds: "The account had too little money to cover it",
  invalid_account_number: "The account number is wrong",
  no_account: "The bank has no account with these details",
};

export function failureText(code: string | null): string {
  if (!code) return "The processor gave no reason";
  return Object.hasOwn(FAILURES, code) ? (FAILURES[code] ?? code) : humanize(code);
}
