import { z } from "zod";
import { PaymentStatus } from "@/prisma/generated/enums";
import { paidAnotherWay, payCheckout } from "@/server/checkout/paying/pay";
import { originOf, visiblePaymentOf } from "@/server/checkout/sessions/attempts";
import { reloadSession } from "@/server/checkout/sessions/open";
import { showsDetails } from "@/server/checkout/sessions/status";
import { holderPaymentView } from "@/server/checkout/views/holder-payment";
import type { Merchant } from "@/server/core/merchants/merchants";
import { cancelPayment } from "@/server/core/payments/cancel";
import { capturePayment } from "@/server/core/payments/capture";
import { createPayment } from "@/server/core/payments/create";
import type { Payment } from "@/server/core/payments/model";
import { viewOrFailure } from "@/server/core/payments/problems";
import { getPayment, getPaymentByTransaction, listPayments } from "@/server/core/payments/queries";
import {
  cancelRequest,
  captureRequest,
  checkoutPaymentRequest,
  paymentRequest,
  tokenPaymentRequest,
} from "@/server/core/payments/requests";
import { paymentReply, paymentView, type PaymentView } from "@/server/core/payments/view";
import type { Context } from "@/server/platform/context";
import { text, uuid } from "@/server/platform/fields";
import { notFound, type ProblemCode } from "@/server/platform/problems";
import { oneOrMore } from "@/server/platform/query";
import { listQuery } from "../list-query";
import { lostBillTerm, lostCaptureAmount, partialCancel } from "../lookalikes";
import { merchantRoute, type Reply, type Route, shopperRoute } from "../route";

const about = { tag: "Payments", reply: paymentReply };

const PAYING_PROBLEMS: ProblemCode[] = [
  "bill-balance",
  "above-eligible-amount",
  "declined",
  "unknown-customer",
  "method-unusable",
  "cardholder-needed",
  "bank-account-blocked",
  "phone-consent-cannot-save",
  "same-method-twice",
  "bank-account-in-split",
  "amount-out-of-range",
  "feature-off",
  "transaction-conflict",
  "attempts-used-up",
  "too-many-declines",
];

function replyWith(data: PaymentView): Reply<PaymentView> {
  return { path: `/v2/payments/${data.id}`, data, inProgress: data.status === "PENDING" };
}

function replyOrDecline({ ctx, merchant }: { ctx: Context; merchant: Merchant }, payment: Payment): Reply<PaymentView> {
  return replyWith(viewOrFailure(payment, paymentView(ctx, payment, merchant)));
}

const capture = (method: "PATCH" | "POST", operationId: string): Route =>
  merchantRoute({
    ...about,
    method,
    path: "/v2/payments/{paymentId}/capture",
    operationId,
    summary: "Capture a held payment",
    description:
      "With no body it takes all that was authorized, so an unknown field that looks like an amount is refused. " +
      "Repeating the same capture returns its result.",
    body: captureRequest,
    lookalikes: lostCaptureAmount("paymentAllocations"),
    problems: ["wrong-state", "amount-out-of-range", "declined"],
    handle: async (call) => replyOrDecline(call, await capturePayment(call.ctx, call, call.id, call.body)),
  });

const cancel = (method: "PATCH" | "POST", path: string, operationId: string): Route =>
  merchantRoute({
    ...about,
    method,
    path,
    operationId,
    summary: "Cancel a payment",
    description:
      "Releases a hold, or stops a bank debit while the processor allows it. Repeating it returns its result.",
    body: cancelRequest,
    lookalikes: partialCancel,
    problems: ["wrong-state"],
    handle: async (call) =>
      replyWith(paymentView(call.ctx, await cancelPayment(call.ctx, call, call.id, call.body), call.merchant)),
  });

const creating = {
  ...about,
  method: "POST",
  path: "/v2/payments",
  operationId: "createPayment",
  summary: "Take a payment",
} as const;
const reading = {
  ...about,
  method: "GET",
  path: "/v2/payments/{paymentId}",
  operationId: "getPayment",
  summary: "Read a payment",
} as const;

export const PAYMENT_ROUTES: Route[] = [
  merchantRoute({
    ...creating,
    description:
      "Charges one method, or two saved cards as one payment: all or nothing. A repeat of merchantTransactionId moves no " +
      "money, unless the payment has FAILED; then it is the next of five attempts.",
    body: paymentRequest,
    lookalikes: lostBillTerm,
    problems: [...PAYING_PROBLEMS, "conflicting-identifiers"],
    handle: async (call) => replyOrDecline(call, await createPayment(call.ctx, call, call.body)),
  }),
  shopperRoute({
    ...creating,
    description:
      "With the `user` scope the caller chooses the methods and their shares. The rest is the checkout session's.",
    body: checkoutPaymentRequest,
    problems: [...PAYING_PROBLEMS, "session-finished", "session-expired"],
    async handle({ ctx, session, body, waitMs, merchant }) {
      const payment = await payCheckout(ctx, session, body, waitMs);
      const current = await reloadSession(ctx, session);
      // While this call waited, its attempt may have failed and somebody else's begun.
      if (originOf(current, payment) === "OTHER") throw paidAnotherWay();
      return replyWith(viewOrFailure(payment, holderPaymentView(ctx, current, payment, merchant)));
    },
  }),
  merchantRoute({
    ...about,
    method: "POST",
    path: "/v2/token/payments",
    operationId: "createTokenPayment",
    summary: "Pay with a processor token",
    description: "Charges one method that is not in a wallet, and saves it if asked and if the payment succeeds.",
    scopes: ["merchant-pci"],
    body: tokenPaymentRequest,
    lookalikes: lostBillTerm,
    problems: [...PAYING_PROBLEMS, "conflicting-identifiers"],
    handle: async (call) => replyOrDecline(call, await createPayment(call.ctx, call, call.body)),
  }),
  merchantRoute({
    ...reading,
    scopes: ["merchant", "merchant-pci"],
    handle: async ({ ctx, merchant, id }) =>
      replyWith(paymentView(ctx, await getPayment(ctx, merchant.id, id), merchant)),
  }),
  shopperRoute({
    ...reading,
    async handle({ ctx, merchant, id, session }) {
      const payment = showsDetails(session, ctx.clock.now()) ? visiblePaymentOf(session) : null;
      if (payment?.id !== id) throw notFound("payment");
      return replyWith(holderPaymentView(ctx, session, payment, merchant));
    },
  }),
  merchantRoute({
    ...about,
    method: "GET",
    path: "/v2/payments",
    operationId: "listPayments",
    summary: "List payments, or find one by merchantTransactionId",
    scopes: ["merchant", "merchant-pci"],
    returns: "list-or-one",
    query: listQuery.extend({
      merchantTransactionId: text(1, 50).optional().describe("Answers with that one payment, or 404."),
      status: oneOrMore(z.enum(PaymentStatus)),
      customerId: oneOrMore(uuid),
    }),
    async handle({ ctx, merchant, query: { merchantTransactionId, ...query } }) {
      if (merchantTransactionId)
        return replyWith(
          paymentView(ctx, await getPaymentByTransaction(ctx, merchant.id, merchantTransactionId), merchant),
        );
      const listing = await listPayments(ctx, merchant.id, query);
      return { listing, items: listing.rows.map((payment) => paymentView(ctx, payment, merchant)) };
    },
  }),
  capture("PATCH", "capturePayment"),
  capture("POST", "capturePaymentByPost"),
  cancel("PATCH", "/v2/payments/{paymentId}/cancel", "cancelPayment"),
  cancel("POST", "/v2/payments/{paymentId}/cancel", "cancelPaymentByPost"),
  cancel("PATCH", "/v2/payments/{paymentId}", "cancelPaymentByUpdate"),
];
