import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { WEB_CONSENT } from "@/testing/merchant-client";
import type { Clinic } from "./merchant";

/** Every field of a bill that reaches the processor. */
export const FULL_BILL = {
  description: "Visit of 3 March",
  statementDescriptorSuffix: "VISIT 0303",
  metadata: { invoice: "A-17" },
  paymentDetails: {
    healthcare: {
      iias: { qualifiedAmount: 600, qualifiedAmountDetails: { prescriptionAmount: 200 } },
      visionAmount: 100,
    },
  },
};

/** A new customer with a bank account saved. */
export async function bankWallet({ merchant }: Clinic, token = "pm_usBankAccount_success") {
  const customer = { hsid: randomUUID() };
  const request = { customer, paymentMethod: { vendorPaymentMethodId: token }, consent: WEB_CONSENT };
  const { data } = await merchant.post("/v2/token/setup-payment-methods", request);
  return { customer, ids: [data.paymentMethodId] };
}

/** Customers, wallets, and payments, refunds and disputes in each state in which they can rest. Needs a worker. */
export async function makePayments(clinic: Clinic) {
  const { merchant, admin } = clinic;
  async function pay(status: string, ...request: Parameters<typeof merchant.pay>) {
    const { data } = await merchant.pay(...request);
    await expect.poll(async () => (await merchant.payment(data.id)).status).toBe(status);
    return data;
  }

  const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard", "pm_card_amex");
  const declining = await merchant.wallet("pm_card_visa", "pm_card_chargeCustomerFail");
  const details = { name: "Ana Muñoz", dateOfBirth: "1980-05-15", ssnLastFour: "1234", metadata: { patientId: "P-1" } };
  await merchant.post("/v2/sessions", { customer: { ...cards.customer, ...details }, config: { modes: ["WALLET"] } });

  const completed = await pay("COMPLETED", cards, [5000], FULL_BILL);
  const split = await pay("COMPLETED", cards, [6000, 4000], FULL_BILL);
  const held = await pay("AUTHORIZED", cards, [3000, 2000], { authorizeCard: true });
  const failed = await pay("FAILED", declining, [700, 300]);
  const cancelled = await pay("AUTHORIZED", cards, [900], { authorizeCard: true });
  await admin.mutate("payments.cancel", { id: cancelled.id, reason: "DUPLICATE" });
  await pay("COMPLETED", await bankWallet(clinic), [8000], { consent: WEB_CONSENT });
  await pay("ACCEPTED", await bankWallet(clinic, "pm_usBankAccount_processing"), [8100], { consent: WEB_CONSENT });
  const v1 = {
    merchantTransactionId: randomUUID(),
    amount: 400,
    customer: cards.customer,
    paymentMethodId: cards.ids[2],
  };
  expect((await merchant.post("/v1/payments", v1)).data.status).toBe("COMPLETED");
  await merchant.patch(`/v2/payment-methods/${cards.ids[0]}`, { nickname: "Everyday", default: true });
  await merchant.call("DELETE", `/v2/payment-methods/${cards.ids[2]}`);

  const refunds = [
    await merchant.refund({ paymentId: split.id, amount: 7000, reason: "REQUESTED_BY_CUSTOMER" }),
    await merchant.refund({ paymentId: completed.id, amount: 999_999 }),
    await merchant.refund({ customer: cards.customer, paymentMethodId: cards.ids[0], amount: 250 }),
  ];
  expect(refunds.map(({ data }) => data.status)).toEqual(["COMPLETED", "FAILED", "COMPLETED"]);

  const disputed = await pay("COMPLETED", await merchant.wallet("pm_card_createDispute"), [1200]);
  await expect.poll(async () => (await merchant.get(`/v2/disputes?paymentId=${disputed.id}`)).data.length).toBe(1);

  return { cards, declining, completed, split, held, failed };
}

/** The release's finished payments can still be repeated, tried again, captured and refunded. */
export async function continuePayments({ merchant }: Clinic, made: Awaited<ReturnType<typeof makePayments>>) {
  const { cards, declining, completed, split, held, failed } = made;
  const again = ({ merchantTransactionId }: any) => ({ merchantTransactionId });
  expect((await merchant.pay(cards, [5000], again(completed))).data).toMatchObject({ id: completed.id, attempt: 1 });
  expect((await merchant.pay(declining, [1000], again(failed))).data).toMatchObject({ id: failed.id, attempt: 2 });
  await merchant.patch(`/v2/payments/${held.id}/capture`);
  await merchant.refund({ paymentId: split.id });
  await expect
    .poll(() => Promise.all([failed, held, split].map(({ id }) => merchant.payment(id))))
    .toMatchObject([{ status: "COMPLETED" }, { capturedAmount: 5000 }, { refundedAmount: 10_000 }]);
}
