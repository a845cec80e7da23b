import type { Transaction } from "@/server/platform/database";

/** How the payment engine and the wallet reach the checkout that began their work, which lies in a layer above them. */
export interface CheckoutListener {
  /** In the transaction that gives a checkout's attempt an outcome, or leaves it waiting for micro-deposits. */
  onPaymentOutcome(tx: Transaction, paymentId: string, now: Date): Promise<void>;
  /** In the transaction that saved a method, or with null failed to. */
  onSetupOutcome(tx: Transaction, sessionId: string, paymentMethodId: string | null, now: Date): Promise<void>;
  /** In a transaction, the answer holds until that ends. */
  isOpen(tx: Transaction, sessionId: string): Promise<boolean>;
}

declare module "@/server/platform/context" {
  interface Context {
    checkout: CheckoutListener;
  }
}
