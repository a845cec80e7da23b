import { getDispute, listDisputes } from "@/server/core/disputes/queries";
import { disputeReply, disputeView } from "@/server/core/disputes/view";
import { uuid } from "@/server/platform/fields";
import { oneOrMore } from "@/server/platform/query";
import { listQuery } from "../list-query";
import { merchantRoute, type Route } from "../route";

const disputes = { tag: "Disputes", reply: disputeReply };

export const DISPUTE_ROUTES: Route[] = [
  merchantRoute({
    ...disputes,
    method: "GET",
    path: "/v2/disputes",
    operationId: "listDisputes",
    summary: "List disputes",
    returns: "list",
    query: listQuery.extend({ paymentId: oneOrMore(uuid) }),
    async handle({ ctx, merchant, query }) {
      const listing = await listDisputes(ctx, merchant.id, query);
      return { listing, items: listing.rows.map(disputeView) };
    },
  }),
  merchantRoute({
    ...disputes,
    method: "GET",
    path: "/v2/disputes/{disputeId}",
    operationId: "getDispute",
    summary: "Read a dispute",
    description: "A dispute blocks refunds of its own allocation until it is won.",
    handle: async ({ ctx, merchant, id }) => ({
      path: `/v2/disputes/${id}`,
      data: disputeView(await getDispute(ctx, merchant.id, id)),
    }),
  }),
];
