import { allowedRefund, listRefunds, refundFilters } from "@/server/backoffice/refunds/list";
import { readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const refundsRouter = router({
  list: readerProcedure
    .input(refundFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listRefunds(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: readerProcedure.input(byId).query(({ ctx, input }) => allowedRefund(ctx.app, ctx.scope, input.id)),
});
