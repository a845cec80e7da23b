import type { PaymentView } from "@/server/core/payments/view";
import type { RefundView } from "@/server/core/refunds/view";
import type { SessionView } from "@/server/checkout/views/merchant-view";
import type { EventView } from "@/server/webhooks/event-bodies";

/** The excerpts are typed as parts of the real replies, so a renamed field fails the type check. */

type DeepPartial<Whole> = Whole extends object ? { [Name in keyof Whole]?: DeepPartial<Whole[Name]> } : Whole;

const payment: DeepPartial<PaymentView> = {
  id: "0198f3a2-…",
  merchantTransactionId: "order-1002",
  status: "COMPLETED",
  amount: 10000,
  capturedAmount: 10000,
  attemptsRemaining: 4,
};

export const EVENT_EXCERPT: DeepPartial<EventView> = {
  id: "0198f3a3-…",
  name: "PAYMENT_SUCCEEDED",
  source: null,
  createdAt: "2027-01-31T14:30:02.114Z",
  payload: payment,
};

export function replyExcerpt(baseUrl: string, operationId: string): object | undefined {
  const session: DeepPartial<SessionView> = {
    checkoutSessionId: "7c1d9e40-…",
    hostedUrl: `${baseUrl}/checkout/7c1d9e40-…`,
    status: "CREATED",
    expiresAt: "2027-01-31T14:45:00.000Z",
  };
  const split: DeepPartial<PaymentView> = {
    ...payment,
    paymentAllocations: [
      { id: "0198f3b0-…", amount: 6000, status: "COMPLETED" },
      { id: "0198f3b1-…", amount: 4000, status: "COMPLETED" },
    ],
  };
  const refund: DeepPartial<RefundView> = {
    id: "0198f4c7-…",
    status: "COMPLETED",
    amount: 1500,
    payment: { refundedAmount: 1500 },
  };
  const excerpts: Record<string, object> = {
    createToken: {
      access_token: "eyJhbGciOi…",
      token_type: "Bearer",
      expires_in: 3600,
      scope: "merchant merchant-pci",
    },
    createSession: { url: `${baseUrl}/v2/sessions/7c1d9e40-…`, data: session },
    createPayment: { url: `${baseUrl}/v2/payments/${payment.id}`, data: split },
    createRefund: { url: `${baseUrl}/v2/refunds/${refund.id}`, data: refund },
  };
  return excerpts[operationId];
}
