// What the sandbox stores of balances and payouts.
import type Stripe from "stripe";
import type { Stored } from "./collection";

/** Whose balance or event it is: a connected account's id, or `PLATFORM`. */
export type Owner = string;
export const PLATFORM: Owner = "platform";

export interface TransactionRecord extends Stored {
  object: "balance_transaction";
  owner: Owner;
  type: Stripe.BalanceTransaction.Type;
  /** The reporting category, where the type does not imply it. */
  category?: string;
  amount: number;
  /** Stripe's fee on the platform's balance, and the application fee on a connected account's. */
  fee: number;
  source?: string;
  description?: string;
  availableOn: number;
  /** The automatic payout that took it. */
  payout?: string;
}

export interface PayoutRecord extends Stored {
  object: "payout";
  owner: Owner;
  status: "pending" | "in_transit" | "paid" | "failed" | "canceled";
  /** Negative when it debits the bank account. */
  amount: number;
  isAutomatic: boolean;
  transaction: string;
  failureTransaction?: string;
  failureCode?: string;
  traceId?: string;
  description?: string;
  metadata?: Stripe.Metadata;
}

/** Cents that refunds give back in proportion. */
export interface Share {
  amount: number;
  returned: number;
  /** How much of the charge was refunded with the request to give this back. */
  refunded: number;
}

/** What a destination charge sent to its connected account, and the application fee that it took back. */
export interface Transferred {
  at: number;
  transfer: Share;
  fee: Share;
}

/** What a refund took back from the connected account, and how much of the application fee it returned. */
export interface Reversed {
  at: number;
  amount: number;
  fee: number;
}

/**
 * An object that a destination charge or its refund brings with it. It is not stored: its id has the same ending as
 * its origin's, which holds the facts. Stripe shows a destination payment as a charge, and its refund as a refund.
 */
export interface TransferPart extends Stored {
  object:
    "transfer" | "destination_payment" | "application_fee" | "transfer_reversal" | "destination_refund" | "fee_refund";
}
