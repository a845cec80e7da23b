import { z } from "zod";
import { acceptGap, comparedBalances } from "@/server/backoffice/reconciliation/balances";
import {
  acceptDifference,
  catchUp,
  differenceFilters,
  listDifferences,
} from "@/server/backoffice/reconciliation/differences";
import { recentRuns, runRequest, startRun } from "@/server/backoffice/reconciliation/runs";
import { requiredText } from "@/server/platform/fields";
import { ADMINS } from "@/server/staff/roles";
import { managerProcedure, moneyProcedure, readerProcedure, router, staffProcedure } from "./base";
import { byId, paging } from "./inputs";

export const reconciliationRouter = router({
  runs: readerProcedure.query(({ ctx }) => recentRuns(ctx.app, ctx.scope)),
  start: managerProcedure
    .input(runRequest)
    .mutation(({ ctx, input }) => startRun(ctx.app, ctx.staff, ctx.scope, input)),
  differences: readerProcedure
    .input(differenceFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listDifferences(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  balances: staffProcedure(ADMINS).query(({ ctx }) => comparedBalances(ctx.app)),
  acceptGap: staffProcedure(ADMINS)
    .input(z.object({ id: requiredText(255), gap: z.int() }))
    .mutation(({ ctx, input }) => acceptGap(ctx.app, ctx.staff, input.id, input.gap)),
  catchUp: moneyProcedure
    .meta({ allowance: "processorChecks" })
    .input(byId)
    .mutation(({ ctx, input }) => catchUp(ctx.app, ctx.staff, ctx.scope, input.id)),
  accept: managerProcedure
    .input(byId.extend({ note: requiredText(500) }))
    .mutation(({ ctx, input }) => acceptDifference(ctx.app, ctx.staff, ctx.scope, input.id, input.note)),
});
