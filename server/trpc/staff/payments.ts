import { listAgents } from "@/server/backoffice/lists/agents";
import { cancel, cancelInput, capture, captureInput } from "@/server/backoffice/payments/capture-and-cancel";
import { describePayment } from "@/server/backoffice/payments/detail";
import { listPayments, paymentFilters } from "@/server/backoffice/payments/list";
import { refund, refundInput } from "@/server/backoffice/payments/refund";
import { refundLines, refundLinesInput } from "@/server/backoffice/payments/refund-lines";
import { replaceReceiptLink } from "@/server/backoffice/payments/replace-receipt-link";
import { totalPayments } from "@/server/backoffice/payments/total";
import { recordListed, recordView } from "@/server/staff/audit-reads";
import { managerProcedure, moneyProcedure, readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const paymentsRouter = router({
  list: readerProcedure
    .input(paymentFilters.extend(paging))
    .query(async ({ ctx, input: { cursor, limit, ...filters } }) =>
      recordListed(
        ctx.app,
        ctx,
        "payments",
        filters,
        await listPayments(ctx.app, ctx.scope, filters, { cursor, limit }),
      ),
    ),
  total: readerProcedure.input(paymentFilters).query(({ ctx, input }) => totalPayments(ctx.app, ctx.scope, input)),
  agents: readerProcedure.query(({ ctx }) => listAgents(ctx.app, ctx.scope)),
  get: readerProcedure.input(byId).query(async ({ ctx, input }) => {
    const payment = await describePayment(ctx.app, ctx.scope, input.id);
    await recordView(ctx.app, ctx, "payment", payment);
    return payment;
  }),
  replaceReceiptLink: managerProcedure
    .input(byId)
    .mutation(({ ctx, input }) => replaceReceiptLink(ctx.app, ctx.staff, ctx.scope, input.id)),
  capture: moneyProcedure
    .input(captureInput)
    .mutation(({ ctx, input }) => capture(ctx.app, ctx.staff, ctx.scope, input)),
  cancel: moneyProcedure.input(cancelInput).mutation(({ ctx, input }) => cancel(ctx.app, ctx.staff, ctx.scope, input)),
  refundLines: moneyProcedure
    .input(refundLinesInput)
    .mutation(({ ctx, input }) => refundLines(ctx.app, ctx.staff, ctx.scope, input)),
  refund: moneyProcedure.input(refundInput).mutation(({ ctx, input }) => refund(ctx.app, ctx.staff, ctx.scope, input)),
});
