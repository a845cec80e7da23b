import { randomUUID } from "node:crypto";
import type { MerchantClient } from "./merchant-client";

/** A $50 checkout session of a new customer and a new agent, so with a phone line of its own. */
export async function agentCheckout(merchant: MerchantClient, more: object = {}) {
  const [msid, merchantTransactionId, customer] = [randomUUID(), randomUUID(), { hsid: randomUUID() }];
  const request = {
    customer,
    agent: { userId: msid },
    payment: { amount: 5000, merchantTransactionId },
    config: { modes: ["PAYMENT_WITH_WALLET"] },
    ...more,
  };
  return { ...(await merchant.checkout(request)), msid, merchantTransactionId, customer };
}

export const newCard = (vendorPaymentMethodId: string, amount = 5000) => ({
  amount,
  paymentMethod: { vendorPaymentMethodId },
});
