import type { Transaction } from "@/server/platform/database";
import type { Merchant } from "./merchants";

/** The merchant for whom a service is called, and the options of that call. REST fills it in from the headers. */
export interface ApiCaller {
  merchant: Merchant;
  source: string | null;
  waitMs: number;
  /** The member of staff who refunds, with their own reason and note. */
  refundedBy?: { staffId: string | null; reason: string; note?: string };
  /** Runs in the transaction that stores a capture, cancellation or refund, and so not at all for a repeat. */
  audit?(tx: Transaction, stored: { id: string; amount: number }): Promise<void>;
}
