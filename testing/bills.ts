import { randomUUID } from "node:crypto";
import { dataOf, type MerchantClient, WEB_CONSENT } from "./merchant-client";

/** A bill of $100 through the API, with ways to read, resend and pay it. */
export async function newBill(merchant: MerchantClient, more: object = {}) {
  const request = { reference: randomUUID(), amount: 10_000, ...more };
  const created = dataOf(await merchant.post("/v2/bills", request));
  const path = `/v2/bills/${created.id}`;

  /** A checkout toward the bill. Each share is cents, a token such as "pm_card_visa", and whether it is an HSA card. */
  async function checkout(body: object = {}) {
    const holder = merchant.holderOf(dataOf(await merchant.post(`${path}/sessions`, body)).checkoutSessionId);
    const pay = (...shares: [number, string?, boolean?][]) =>
      holder.post("/v2/payments", {
        paymentAllocations: shares.map(([amount, token = "pm_card_visa", healthcareCard]) => ({
          amount,
          paymentMethod: { vendorPaymentMethodId: token },
          healthcareCard,
        })),
        ...(shares[0]?.[1]?.startsWith("pm_usBank") && { consent: WEB_CONSENT }),
      });
    return { ...holder, pay };
  }

  return {
    id: created.id as string,
    created,
    path,
    checkout,
    read: async () => dataOf(await merchant.get(path)),
    resend: (changes: object = {}) => merchant.post("/v2/bills", { ...request, ...changes }),
    /** Pays a part in a checkout of its own, and gives the payment. */
    pay: async (amount: number, token?: string, isHsa?: boolean) =>
      dataOf(await (await checkout({ amount })).pay([amount, token, isHsa])),
  };
}
