import { z } from "zod";
import { countAttention, listAttention } from "@/server/backoffice/attention/items";
import { acknowledgeDispute, applyRemedy } from "@/server/backoffice/attention/remedies";
import { describeOverview } from "@/server/backoffice/overview/overview";
import {
  acceptDifference,
  catchUp,
  differenceFilters,
  listDifferences,
} from "@/server/backoffice/reconciliation/differences";
import { recentRuns, runRequest, startRun } from "@/server/backoffice/reconciliation/runs";
import { dayRange } from "@/server/platform/day-range";
import { text, uuid } from "@/server/platform/fields";
import { ADMINS, MANAGERS, READERS } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";
import { paging } from "./payments";

const reading = staffProcedure(READERS);
const managing = staffProcedure(MANAGERS);
const byId = z.object({ id: uuid });

export const overviewRouter = router({
  get: reading.input(dayRange).query(({ ctx, input }) => describeOverview(ctx.app, ctx.scope, input)),
});

export const attentionRouter = router({
  count: reading.query(({ ctx }) => countAttention(ctx.app, ctx.scope)),
  list: reading.query(({ ctx }) => listAttention(ctx.app, ctx.scope)),
  remedy: managing
    .input(byId.extend({ recordType: z.enum(["payment", "refund"]), remedy: z.enum(["rechecked", "marked_failed"]) }))
    .mutation(({ ctx, input }) => applyRemedy(ctx.app, ctx.staff, ctx.scope, input)),
  acknowledgeDispute: staffProcedure(ADMINS)
    .input(byId)
    .mutation(({ ctx, input }) => acknowledgeDispute(ctx.app, ctx.staff, ctx.scope, input.id)),
});

export const reconciliationRouter = router({
  runs: reading.query(({ ctx }) => recentRuns(ctx.app, ctx.scope)),
  start: managing.input(runRequest).mutation(({ ctx, input }) => startRun(ctx.app, ctx.staff, ctx.scope, input)),
  differences: reading
    .input(differenceFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listDifferences(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  catchUp: managing.input(byId).mutation(({ ctx, input }) => catchUp(ctx.app, ctx.staff, ctx.scope, input.id)),
  accept: managing
    .input(byId.extend({ note: z.string().trim().min(1, "is required").pipe(text(1, 500)) }))
    .mutation(({ ctx, input }) => acceptDifference(ctx.app, ctx.staff, ctx.scope, input.id, input.note)),
});
