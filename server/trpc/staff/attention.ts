import { z } from "zod";
import { dismissMessage, resendMessage, resendUndelivered } from "@/server/backoffice/attention/failed-messages";
import { dismissWarning } from "@/server/backoffice/attention/fraud-warnings";
import { countAttention, listAttention } from "@/server/backoffice/attention/items";
import { markReviewed } from "@/server/backoffice/attention/payouts";
import { acknowledgeDispute, applyRemedy } from "@/server/backoffice/attention/remedies";
import { dismissSetupFault } from "@/server/backoffice/attention/setup-faults";
import { recordHandTransfer } from "@/server/backoffice/attention/transfers-due";
import { declineRequest, grantRequest } from "@/server/backoffice/corrections/answer-request";
import { chooseSummary, getSummaryChoice } from "@/server/backoffice/monitoring/daily-summary";
import { listWarnings } from "@/server/backoffice/monitoring/warnings";
import { ADMINS } from "@/server/staff/roles";
import { managerProcedure, moneyProcedure, readerProcedure, router, staffProcedure } from "./base";
import { byId } from "./inputs";

export const attentionRouter = router({
  count: readerProcedure.query(({ ctx }) => countAttention(ctx.app, ctx.scope)),
  list: readerProcedure.query(({ ctx }) => listAttention(ctx.app, ctx.scope)),
  warnings: staffProcedure(ADMINS).query(({ ctx }) => listWarnings(ctx.app)),
  summaryChoice: staffProcedure(ADMINS).query(({ ctx }) => getSummaryChoice(ctx.app, ctx.staff.id)),
  chooseSummary: staffProcedure(ADMINS)
    .input(z.object({ isOn: z.boolean() }))
    .mutation(({ ctx, input }) => chooseSummary(ctx.app, ctx.staff.id, input.isOn)),
  remedy: moneyProcedure
    .meta({ allowance: "processorChecks" })
    .input(byId.extend({ recordType: z.enum(["payment", "refund"]), remedy: z.enum(["rechecked", "marked_failed"]) }))
    .mutation(({ ctx, input }) => applyRemedy(ctx.app, ctx.staff, ctx.scope, input)),
  grantRequest: moneyProcedure
    .input(byId)
    .mutation(({ ctx, input }) => grantRequest(ctx.app, ctx.staff, ctx.scope, input.id)),
  declineRequest: managerProcedure
    .input(byId)
    .mutation(({ ctx, input }) => declineRequest(ctx.app, ctx.staff, ctx.scope, input.id)),
  resendMessage: managerProcedure
    .input(byId)
    .mutation(({ ctx, input }) => resendMessage(ctx.app, ctx.staff, ctx.scope, input.id)),
  resendUndelivered: managerProcedure.mutation(({ ctx }) => resendUndelivered(ctx.app, ctx.staff, ctx.scope)),
  dismissMessage: managerProcedure
    .input(byId)
    .mutation(({ ctx, input }) => dismissMessage(ctx.app, ctx.staff, ctx.scope, input.id)),
  markReviewed: staffProcedure(ADMINS)
    .input(byId.extend({ recordType: z.enum(["transaction", "payout"]) }))
    .mutation(({ ctx, input }) => markReviewed(ctx.app, ctx.staff, input.recordType, input.id)),
  recordTransfer: staffProcedure(ADMINS)
    .input(byId.extend({ amount: z.int32().refine((cents) => cents !== 0), recorded: z.int32().min(0) }))
    .mutation(({ ctx, input }) => recordHandTransfer(ctx.app, ctx.staff, ctx.scope, input)),
  dismissWarning: managerProcedure
    .input(byId)
    .mutation(({ ctx, input }) => dismissWarning(ctx.app, ctx.staff, ctx.scope, input.id)),
  dismissSetupFault: staffProcedure(ADMINS)
    .input(byId)
    .mutation(({ ctx, input }) => dismissSetupFault(ctx.app, ctx.staff, input.id)),
  acknowledgeDispute: staffProcedure(ADMINS)
    .input(byId)
    .mutation(({ ctx, input }) => acknowledgeDispute(ctx.app, ctx.staff, ctx.scope, input.id)),
});
