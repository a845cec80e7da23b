import { PayoutStatus } from "@/prisma/generated/enums";
import { onceItemized } from "@/server/finance/payouts/once-itemized";
import { getPayout, listPayouts, type PayoutRow } from "@/server/finance/payouts/queries";
import { listTransactions } from "@/server/finance/payouts/transactions";
import {
  payoutReply,
  payoutView,
  transactionReply,
  transactionView,
  whyNotItemized,
} from "@/server/finance/payouts/view";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { oneOrMoreOf } from "@/server/platform/query";
import { listQuery } from "../list-query";
import { merchantRoute, type Route } from "../route";

const payouts = { tag: "Payouts", method: "GET" } as const;

function readPayout(ctx: Context, merchantId: string, id: string, waitMs: number): Promise<PayoutRow> {
  const read = (): Promise<PayoutRow> => getPayout(ctx, merchantId, id);
  return onceItemized(ctx, waitMs, read, (payout) => [payout]);
}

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
    async handle({ ctx, merchant, query, waitMs }) {
      const listing = await onceItemized(
        ctx,
        waitMs,
        () => listPayouts(ctx, merchant.id, query),
        ({ rows }) => rows,
      );
      return { listing, items: listing.rows.map(payoutView) };
    },
  }),
  merchantRoute({
    ...payouts,
    path: "/v2/payouts/{payoutId}",
    operationId: "getPayout",
    summary: "Read a payout",
    reply: payoutReply,
    handle: async ({ ctx, merchant, id, waitMs }) => ({
      path: `/v2/payouts/${id}`,
      data: payoutView(await readPayout(ctx, merchant.id, id, waitMs)),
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
    async handle({ ctx, merchant, id, query, waitMs }) {
      const reason = whyNotItemized(await readPayout(ctx, merchant.id, id, waitMs));
      if (reason) throw new Problem("not-itemized", reason);
      const listing = await listTransactions(ctx, merchant.id, { ...query, payoutId: id });
      return { listing, items: listing.rows.map(transactionView) };
    },
  }),
];
