import { z } from "zod";
import { countAttention, listAttention } from "@/server/backoffice/attention/items";
import { acknowledgeDispute, applyRemedy } from "@/server/backoffice/attention/remedies";
import { dismissSetupFault } from "@/server/backoffice/attention/setup-faults";
import { ADMINS } from "@/server/staff/roles";
import { moneyProcedure, readerProcedure, router, staffProcedure } from "./base";
import { byId } from "./inputs";

export const attentionRouter = router({
  count: readerProcedure.query(({ ctx }) => countAttention(ctx.app, ctx.scope)),
  list: readerProcedure.query(({ ctx }) => listAttention(ctx.app, ctx.scope)),
  remedy: moneyProcedure
    .meta({ allowance: "processorChecks" })
    .input(byId.extend({ recordType: z.enum(["payment", "refund"]), remedy: z.enum(["rechecked", "marked_failed"]) }))
    .mutation(({ ctx, input }) => applyRemedy(ctx.app, ctx.staff, ctx.scope, input)),
  dismissSetupFault: staffProcedure(ADMINS)
    .input(byId)
    .mutation(({ ctx, input }) => dismissSetupFault(ctx.app, ctx.staff, input.id)),
  acknowledgeDispute: staffProcedure(ADMINS)
    .input(byId)
    .mutation(({ ctx, input }) => acknowledgeDispute(ctx.app, ctx.staff, ctx.scope, input.id)),
});
