import type { ApiReply, MerchantClient, Wallet } from "@/testing/merchant-client";
import type { Books } from "@/simulation/auditor/books";

export type Operation = "authorize" | "capture" | "release" | "refund";

interface Request {
  path: string;
  body: object;
}

/** One thing that a merchant asks for, of a bill of 60 + 40 dollars unless it says otherwise. */
export interface Flow {
  name: string;
  amounts?: number[];
  secondCardDeclines?: boolean;
  /** The second card's hold is cancelled at the processor just before its capture. */
  secondHoldIsLost?: boolean;
  /** The payment that must exist first, and the request that is then made about it. */
  after?: { authorizeCard: boolean; request(payment: any): Request };
  /** The processor calls that the request leads to, and how many of each. */
  calls: Partial<Record<Operation, number>>;
  end: { status: string; captured: number; refunded: number; events: string[] };
}

const PAID = { status: "COMPLETED", captured: 10_000, refunded: 0, events: ["PAYMENT_SUCCEEDED"] };
const FAILED = { status: "FAILED", captured: 0, refunded: 0, events: ["PAYMENT_FAILED"] };
const HELD_THEN_PAID = { ...PAID, events: ["PAYMENT_AUTHORIZED", "PAYMENT_SUCCEEDED"] };

export const FLOWS: Flow[] = [
  { name: "one card", amounts: [10_000], calls: { authorize: 1 }, end: PAID },
  { name: "split", calls: { authorize: 2, capture: 2 }, end: PAID },
  { name: "rollback", secondCardDeclines: true, calls: { authorize: 2, release: 1 }, end: FAILED },
  {
    name: "rollback by refund",
    secondHoldIsLost: true,
    calls: { capture: 2, refund: 1 },
    end: { ...FAILED, captured: 6000, refunded: 6000 },
  },
  {
    name: "capture",
    after: { authorizeCard: true, request: ({ id }) => ({ path: `/v2/payments/${id}/capture`, body: {} }) },
    calls: { capture: 2 },
    end: HELD_THEN_PAID,
  },
  {
    name: "partial capture",
    after: {
      authorizeCard: true,
      request: ({ id, paymentAllocations: [first] }) => ({
        path: `/v2/payments/${id}/capture`,
        body: { paymentAllocations: [{ id: first.id, amount: 2500 }] },
      }),
    },
    calls: { capture: 1, release: 1 },
    end: { ...HELD_THEN_PAID, captured: 2500 },
  },
  {
    name: "cancel",
    after: {
      authorizeCard: true,
      request: ({ id }) => ({ path: `/v2/payments/${id}/cancel`, body: { paymentCancellationReason: "ABANDONED" } }),
    },
    calls: { release: 2 },
    end: { status: "CANCELLED", captured: 0, refunded: 0, events: ["PAYMENT_AUTHORIZED", "PAYMENT_CANCELED"] },
  },
  {
    name: "refund",
    after: {
      authorizeCard: false,
      request: ({ id }) => ({ path: "/v2/refunds", body: { paymentId: id, merchantTransactionId: id, amount: 7500 } }),
    },
    calls: { refund: 2 },
    end: { ...PAID, refunded: 7500, events: ["PAYMENT_SUCCEEDED", "REFUND_SUCCESS"] },
  },
];

export function walletForFlows(merchant: MerchantClient) {
  return merchant.wallet("pm_card_visa", "pm_card_mastercard", "pm_card_chargeCustomerFail");
}

/** Makes the payment that the flow starts from, if any, and returns the flow's own request. */
export async function prepare(
  flow: Flow,
  merchantTransactionId: string,
  { customer, ids }: Wallet,
  send: (request: Request) => Promise<ApiReply>,
): Promise<Request> {
  const cards = [ids[0], ids[flow.secondCardDeclines ? 2 : 1]];
  const amounts = flow.amounts ?? [6000, 4000];
  const paymentAllocations = amounts.map((amount, index) => ({ amount, paymentMethodId: cards[index] }));
  const body = { merchantTransactionId, customer, amount: 10_000, paymentAllocations };
  if (!flow.after) return { path: "/v2/payments", body };
  const { authorizeCard, request } = flow.after;
  return request((await send({ path: "/v2/payments", body: { ...body, authorizeCard } })).data);
}

/** Where a bill stands: its status at the gateway, its money at the processor, and the webhooks that have arrived. */
export function endOf(books: Books, merchantTransactionId: string): Flow["end"] {
  const intents = books.intents.filter(({ metadata }) => metadata.merchantTransactionId === merchantTransactionId);
  const refunds = books.processorRefunds.filter((refund) => intents.some(({ id }) => id === refund.payment_intent));
  const payment = books.payments.find((row) => row.merchantTransactionId === merchantTransactionId);
  const bodies = new Set(books.webhooks.map(({ body }) => body).filter((body) => payment && body.includes(payment.id)));
  return {
    status: payment?.status ?? "absent",
    captured: intents.reduce((sum, intent) => sum + intent.amount_received, 0),
    refunded: refunds.reduce((sum, refund) => sum + refund.amount, 0),
    events: [...bodies].map((body) => String(JSON.parse(body).name)).sort(),
  };
}
