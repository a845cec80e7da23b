import { createRefund } from "@/server/core/refunds/create";
import { getRefund, getRefundByTransaction, listRefunds } from "@/server/core/refunds/queries";
import { refundRequest } from "@/server/core/refunds/requests";
import { refundReply, type RefundView, refundViews, viewOfRefund } from "@/server/core/refunds/view";
import { text, uuid } from "@/server/platform/fields";
import { oneOrMore } from "@/server/platform/query";
import { listQuery } from "../list-query";
import { lostRefundAmount } from "../lookalikes";
import { merchantRoute, type Reply, type Route } from "../route";

const refunds = { tag: "Refunds", reply: refundReply };

const replyWith = (data: RefundView): Reply<RefundView> => ({
  path: `/v2/refunds/${data.id}`,
  data,
  inProgress: data.status === "PENDING",
});

export const REFUND_ROUTES: Route[] = [
  merchantRoute({
    ...refunds,
    method: "POST",
    path: "/v2/refunds",
    operationId: "createRefund",
    summary: "Refund a payment, or credit a saved card",
    description:
      "Each allocation succeeds or fails on its own. A pending allocation reserves its amount, and a failed one frees it. " +
      "With no amount it refunds all that remains, so an empty list, or an unknown field that looks like an amount, is refused.",
    body: refundRequest,
    lookalikes: lostRefundAmount,
    problems: [
      "refund-refused",
      "payment-not-refundable",
      "duplicate-refund",
      "transaction-conflict",
      "declined",
      "conflicting-identifiers",
      "feature-off",
    ],
    handle: async (call) => replyWith(await createRefund(call.ctx, call, call.body)),
  }),
  merchantRoute({
    ...refunds,
    method: "GET",
    path: "/v2/refunds/{refundId}",
    operationId: "getRefund",
    summary: "Read a refund",
    handle: async ({ ctx, merchant, id }) =>
      replyWith(await viewOfRefund(ctx, merchant, await getRefund(ctx, merchant.id, id))),
  }),
  merchantRoute({
    ...refunds,
    method: "GET",
    path: "/v2/refunds",
    operationId: "listRefunds",
    summary: "List refunds, or find one by merchantTransactionId",
    returns: "list-or-one",
    query: listQuery.extend({
      merchantTransactionId: text(1, 50).optional().describe("Answers with that one refund, or 404."),
      paymentId: oneOrMore(uuid),
    }),
    async handle({ ctx, merchant, query: { merchantTransactionId, ...query } }) {
      if (merchantTransactionId) {
        return replyWith(
          await viewOfRefund(ctx, merchant, await getRefundByTransaction(ctx, merchant.id, merchantTransactionId)),
        );
      }
      const listing = await listRefunds(ctx, merchant.id, query);
      return { listing, items: await refundViews(ctx, merchant, listing.rows) };
    },
  }),
];
