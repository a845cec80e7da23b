import { allowedDispute, disputeFilters, listDisputes } from "@/server/backoffice/disputes/list";
import { recordListed, recordView } from "@/server/staff/audit-reads";
import { readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const disputesRouter = router({
  list: readerProcedure
    .input(disputeFilters.extend(paging))
    .query(async ({ ctx, input: { cursor, limit, ...filters } }) =>
      recordListed(
        ctx.app,
        ctx,
        "disputes",
        filters,
        await listDisputes(ctx.app, ctx.scope, filters, { cursor, limit }),
      ),
    ),
  get: readerProcedure.input(byId).query(async ({ ctx, input }) => {
    const dispute = await allowedDispute(ctx.app, ctx.scope, input.id);
    await recordView(ctx.app, ctx, "dispute", dispute);
    return dispute;
  }),
});
