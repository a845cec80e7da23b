import { allowedDispute, disputeFilters, listDisputes } from "@/server/backoffice/disputes/list";
import { readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const disputesRouter = router({
  list: readerProcedure
    .input(disputeFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listDisputes(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: readerProcedure.input(byId).query(({ ctx, input }) => allowedDispute(ctx.app, ctx.scope, input.id)),
});
