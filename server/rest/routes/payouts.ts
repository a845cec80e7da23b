import { PayoutStatus } from "@/prisma/generated/enums";
import { getPayout, listPayouts } from "@/server/finance/payouts/queries";
import { listTransactions } from "@/server/finance/payouts/transactions";
import {
  payoutReply,
  payoutView,
  transactionReply,
  transactionView,
  whyNotItemized,
} from "@/server/finance/payouts/view";
import { Problem } from "@/server/platform/problems";
import { oneOrMoreOf } from "@/server/platform/query";
import { listQuery } from "../list-query";
import { merchantRoute, type Route } from "../route";

const payouts = { tag: "Payouts", method: "GET" } as const;

export const PAYOUT_ROUTES: Route[] = [
  merchantRoute({
    ...payouts,
    path: "/v2/payouts",
    operationId: "listPayouts",
    summary: "List payouts",
    description: "A payout of an account that merchants share is listed once Tandem knows this merchant's part of it.",
    returns: "list",
    reply: payoutReply,
    query: listQuery.extend({ status: oneOrMoreOf(Object.values(PayoutStatus), "is not one that a payout can have") }),
    async handle({ ctx, merchant, query }) {
      const listing = await listPayouts(ctx, merchant.id, query);
      return { listing, items: listing.rows.map(payoutView) };
    },
  }),
  merchantRoute({
    ...payouts,
    path: "/v2/payouts/{payoutId}",
    operationId: "getPayout",
    summary: "Read a payout",
    reply: payoutReply,
    handle: async ({ ctx, merchant, id }) => ({
      path: `/v2/payouts/${id}`,
      data: payoutView(await getPayout(ctx, merchant.id, id)),
    }),
  }),
  merchantRoute({
    ...payouts,
    path: "/v2/payouts/{payoutId}/transactions",
    operationId: "listPayoutTransactions",
    summary: "List what is in a payout",
    description:
      "The netAmounts of all pages sum to the payout's amount. One that is not itemized gives a problem that says why.",
    returns: "list",
    reply: transactionReply,
    query: listQuery,
    problems: ["not-itemized"],
    async handle({ ctx, merchant, id, query }) {
      const reason = whyNotItemized(await getPayout(ctx, merchant.id, id));
      if (reason) throw new Problem("not-itemized", reason);
      const listing = await listTransactions(ctx, merchant.id, { ...query, payoutId: id });
      return { listing, items: listing.rows.map(transactionView) };
    },
  }),
];
