import type { Transaction } from "@/server/platform/database";
import type { Merchant } from "./merchants";

/** A merchant's call, with what its headers asked for. */
export interface ApiCaller {
  merchant: Merchant;
  source: string | null;
  waitMs: number;
  /** Runs in the transaction that stores a capture, cancellation or refund, and so not at all for a repeat. */
  audit?(tx: Transaction, stored: { id: string; amount: number }): Promise<void>;
}
