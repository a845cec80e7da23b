import { appContext } from "@/server/app-context";
import { demoCredentials, type DemoCredentials, type DemoMerchant } from "@/server/core/merchants/demo-credentials";

export const ORDER_ID = /^MAPLE-[0-9A-F]{10}$/;

/** All that the demo store knows: what any merchant has, and where the sandbox keeps the webhooks sent to it. */
export interface DemoStore {
  baseUrl: string;
  sandboxUrl: string;
  timeZone: string;
  /** Stripe enables it per account. */
  hasPartialApproval: boolean;
  merchant: DemoMerchant;
  customers: DemoCredentials["customers"];
}

/** A reason that the store can show to its visitor. */
export class StoreError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Null outside sandbox mode, where the store does not exist. */
export function demoStore(settings = appContext().settings): DemoStore | null {
  const { baseUrl, sandboxUrl, timeZone, stripe } = settings;
  if (!sandboxUrl) return null;
  const { merchants, customers } = demoCredentials(settings);
  return {
    baseUrl,
    sandboxUrl,
    timeZone,
    hasPartialApproval: stripe.partialAuthorization,
    merchant: merchants[0],
    customers,
  };
}

export function isDemoOrder(merchantTransactionId: string | undefined): boolean {
  return ORDER_ID.test(merchantTransactionId ?? "") && demoStore() !== null;
}
