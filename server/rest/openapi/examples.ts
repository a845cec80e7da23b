import type { z } from "zod";
import { billSessionRequest } from "@/server/bills/open-session";
import { linkRequest } from "@/server/checkout/links/requests";
import { sessionRequest } from "@/server/checkout/sessions/requests";
import { patientBillRequest } from "@/server/core/bills/requests";
import {
  cancelRequest,
  captureRequest,
  checkoutPaymentRequest,
  paymentRequest,
  tokenPaymentRequest,
} from "@/server/core/payments/requests";
import { refundRequest } from "@/server/core/refunds/requests";
import {
  checkoutSetupRequest,
  methodEditRequest,
  setupRequest,
  walletSearchRequest,
} from "@/server/core/wallet/requests";
import { v1CaptureRequest, v1PaymentRequest, v1SessionRequest, v1TokenPaymentRequest } from "../v1/requests";
import type { Example } from "./types";

/** Stand-ins for ids that only a real call can give. The reference shows each as a shell variable of this name. */
export const EXAMPLE_IDS = {
  HSA_CARD_ID: "0198f3a2-1111-7b40-9d55-3f2a8c7e1b01",
  CREDIT_CARD_ID: "0198f3a2-2222-7b40-9d55-3f2a8c7e1b02",
  PAYMENT_ID: "0198f3a2-3333-7b40-9d55-3f2a8c7e1b03",
  ALLOCATION_ID: "0198f3a2-4444-7b40-9d55-3f2a8c7e1b04",
};

const customer = { hsid: "member-4471" };
const paymentMethod = { vendorPaymentMethodId: "pm_card_visa" };
const paymentAllocations = [
  { paymentMethodId: EXAMPLE_IDS.HSA_CARD_ID, amount: 6000 },
  { paymentMethodId: EXAMPLE_IDS.CREDIT_CARD_ID, amount: 4000 },
];

function example<Schema extends z.ZodType>(
  schema: Schema,
  name: string,
  summary: string,
  value: z.input<Schema>,
): [z.ZodType, Record<string, Example>] {
  return [schema, { [name]: { summary, value } }];
}

export const REQUEST_EXAMPLES = new Map([
  example(sessionRequest, "bill", "A bill that two cards may share", {
    customer,
    payment: { merchantTransactionId: "order-1001", amount: 10000, description: "Eye exam and lenses" },
    config: { modes: ["PAYMENT_WITH_WALLET"], returnUrl: "https://shop.example/orders/1001" },
  }),
  example(linkRequest, "text", "A text that pays the bill", {
    childSessionMode: "TEXT_TO_PAY",
    phone: { number: "612 555 0142" },
  }),
  example(paymentRequest, "split", "A split across two saved cards", {
    merchantTransactionId: "order-1002",
    amount: 10000,
    customer,
    paymentDetails: { healthcare: { iias: { qualifiedAmount: 6000 } } },
    paymentAllocations,
  }),
  example(checkoutPaymentRequest, "checkout", "With a checkout session's token", { paymentAllocations }),
  example(tokenPaymentRequest, "hold", "A hold on a card that is used once", {
    merchantTransactionId: "order-1003",
    amount: 2500,
    authorizeCard: true,
    paymentAllocations: [{ amount: 2500, paymentMethod }],
  }),
  example(captureRequest, "part", "Part of a hold", {
    paymentAllocations: [{ id: EXAMPLE_IDS.ALLOCATION_ID, amount: 2000 }],
  }),
  example(cancelRequest, "asked", "At the customer's request", { paymentCancellationReason: "REQUESTED_BY_CUSTOMER" }),
  example(refundRequest, "part", "Part of one card's share", {
    paymentId: EXAMPLE_IDS.PAYMENT_ID,
    merchantTransactionId: "refund-1002-1",
    reason: "REQUESTED_BY_CUSTOMER",
    refundAllocations: [{ paymentAllocationId: EXAMPLE_IDS.ALLOCATION_ID, amount: 1500 }],
  }),
  example(patientBillRequest, "statement", "A bill that an HSA card may pay in part", {
    reference: "INV-2041",
    amount: 18000,
    eligibleAmount: 12000,
    description: "Office visit",
    dueDate: "2027-01-31",
    customer: { ...customer, firstName: "Ana", lastName: "Ruiz", dateOfBirth: "1984-03-09", email: "ana@example.com" },
  }),
  example(billSessionRequest, "part", "Part of the balance", { amount: 5000 }),
  example(setupRequest, "hsa", "An HSA card", {
    customer,
    paymentMethod: { ...paymentMethod, nickname: "My HSA", paymentMethodDetails: { healthcareCard: true } },
  }),
  example(checkoutSetupRequest, "card", "A card", { paymentMethod }),
  example(walletSearchRequest, "hsid", "By hsid", { customer }),
  example(methodEditRequest, "default", "A new name, and the default", { nickname: "Everyday card", default: true }),
  example(v1SessionRequest, "bill", "A bill", {
    customer,
    payment: { merchantTransactionId: "order-1001", amount: 10000 },
  }),
  example(v1PaymentRequest, "saved", "A saved card", {
    merchantTransactionId: "order-1002",
    amount: 10000,
    customer,
    paymentMethodId: EXAMPLE_IDS.CREDIT_CARD_ID,
  }),
  example(v1TokenPaymentRequest, "once", "A card that is used once", {
    merchantTransactionId: "order-1003",
    amount: 2500,
    paymentMethod,
  }),
  example(v1CaptureRequest, "part", "Part of a hold", { amount: 2000 }),
]);
