import { allowedRefund, listRefunds, refundFilters } from "@/server/backoffice/refunds/list";
import { recordListed, recordView } from "@/server/staff/audit-reads";
import { readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const refundsRouter = router({
  list: readerProcedure
    .input(refundFilters.extend(paging))
    .query(async ({ ctx, input: { cursor, limit, ...filters } }) =>
      recordListed(ctx.app, ctx, "refunds", filters, await listRefunds(ctx.app, ctx.scope, filters, { cursor, limit })),
    ),
  get: readerProcedure.input(byId).query(async ({ ctx, input }) => {
    const refund = await allowedRefund(ctx.app, ctx.scope, input.id);
    await recordView(ctx.app, ctx, "refund", refund);
    return refund;
  }),
});
