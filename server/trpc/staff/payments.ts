import { cancel, cancelInput, capture, captureInput } from "@/server/backoffice/payments/capture-and-cancel";
import { describePayment } from "@/server/backoffice/payments/detail";
import { listPayments, paymentFilters } from "@/server/backoffice/payments/list";
import { refund, refundInput } from "@/server/backoffice/payments/refund";
import { managerProcedure, readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const paymentsRouter = router({
  list: readerProcedure
    .input(paymentFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listPayments(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: readerProcedure.input(byId).query(({ ctx, input }) => describePayment(ctx.app, ctx.scope, input.id)),
  capture: managerProcedure
    .input(captureInput)
    .mutation(({ ctx, input }) => capture(ctx.app, ctx.staff, ctx.scope, input)),
  cancel: managerProcedure
    .input(cancelInput)
    .mutation(({ ctx, input }) => cancel(ctx.app, ctx.staff, ctx.scope, input)),
  refund: managerProcedure
    .input(refundInput)
    .mutation(({ ctx, input }) => refund(ctx.app, ctx.staff, ctx.scope, input)),
});
