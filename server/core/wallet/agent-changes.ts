import type { Transaction } from "@/server/platform/database";
import type { PaymentMethod } from "./model";

export interface AgentsWalletChange {
  /** Where the agent made it: in a checkout, or by saving a method as they took a payment. */
  within: { checkoutSessionId: string } | { paymentId: string };
  change: "added" | "changed" | "removed";
  method: PaymentMethod;
  /** The columns that an edit changed. */
  fields?: string[];
}

declare module "@/server/platform/context" {
  interface Context {
    /** In the transaction of the change. The audit log lies in a layer above the wallet. */
    auditWalletChange(ctx: Context, tx: Transaction, change: AgentsWalletChange): Promise<void>;
  }
}
