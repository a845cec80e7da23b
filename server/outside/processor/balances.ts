/** The processor's balances and payouts, in Tandem's own types. */

import type { PayoutStatus, TransactionKind } from "@/prisma/generated/enums";

/** Names the balance of the operator's own account. Any other is named by its connected account's id. */
export const OPERATOR_BALANCE = "operator";

/** What a balance transaction belongs to. On a connected account, these name the operator's charge behind the transfer. */
export interface TransactionSource {
  /** The processor's ids. */
  chargeId?: string;
  refundId?: string;
  disputeId?: string;
  payoutId?: string;
  /** Tandem's ids, as they were sent. They find a record whose call has had no answer yet. */
  allocationId?: string;
  refundAllocationId?: string;
}

export interface ProcessorTransaction {
  id: string;
  /** The processor's own word for it. */
  type: string;
  kind: TransactionKind;
  /** Positive into the balance, and before the fee. */
  amount: number;
  feeAmount: number;
  currency: string;
  /** In another currency, or in a balance that payments do not use. */
  isForeign: boolean;
  source: TransactionSource;
  createdAt: Date;
}

export interface ProcessorPayout {
  id: string;
  amount: number;
  status: PayoutStatus;
  /** As YYYY-MM-DD. */
  arrivalDate: string;
  traceId: string | null;
  failureCode: string | null;
  /** Whether the processor will list its transactions. */
  items: "READY" | "WAITING" | "MANUAL" | "UNAVAILABLE";
  createdAt: Date;
}

/** Newest first. */
export interface ProcessorPage<Item> {
  items: Item[];
  /** The id from which to go on, in the direction that was asked for. Null at the end. */
  next: string | null;
}

/** With no id, or an empty one, a list begins with its newest. */
export type TransactionsFrom = { newerThan: string } | { olderThan?: string; payoutId?: string };

/**
 * Each takes a connected account's id, or null for the operator's own, and costs one read. Their failures never open the
 * circuit breaker, since a report that is down must not stop payments.
 */
export interface BalanceReads {
  /** A payout's list may hold the payout's own transaction. */
  listTransactions(accountId: string | null, from: TransactionsFrom): Promise<ProcessorPage<ProcessorTransaction>>;
  /** Those in US dollars. */
  listPayouts(accountId: string | null, olderThan?: string): Promise<ProcessorPage<ProcessorPayout>>;
  readPayout(accountId: string | null, id: string): Promise<ProcessorPayout>;
  /** In cents, available and pending together. */
  readBalance(accountId: string | null): Promise<number>;
}
