import { z } from "zod";
import { describeCustomer } from "../../dashboard/customer-detail";
import { cancel, cancelOrder, capture, captureOrder } from "../../dashboard/holds";
import { describePayment } from "../../dashboard/payment-detail";
import { allowedDispute, allowedRefund } from "../../dashboard/records";
import { credit, creditOrder, refund, refundOrder } from "../../dashboard/refunds";
import { uuid } from "../../platform/fields";
import { customerFilters, listCustomers } from "../../reports/customer-list";
import { disputeFilters, listDisputes } from "../../reports/dispute-list";
import { listPayments, paymentFilters } from "../../reports/payment-list";
import { listRefunds, refundFilters } from "../../reports/refund-list";
import { MANAGERS, READERS } from "../../staff/roles";
import { router, staffProcedure } from "./base";

const reading = staffProcedure(READERS);
const managing = staffProcedure(MANAGERS);
const byId = z.object({ id: uuid });
export const paging = { cursor: z.string().optional(), limit: z.int().min(1).max(100).default(25) };

export const paymentsRouter = router({
  list: reading
    .input(paymentFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listPayments(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: reading.input(byId).query(({ ctx, input }) => describePayment(ctx.app, ctx.scope, input.id)),
  capture: managing.input(captureOrder).mutation(({ ctx, input }) => capture(ctx.app, ctx.staff, ctx.scope, input)),
  cancel: managing.input(cancelOrder).mutation(({ ctx, input }) => cancel(ctx.app, ctx.staff, ctx.scope, input)),
  refund: managing.input(refundOrder).mutation(({ ctx, input }) => refund(ctx.app, ctx.staff, ctx.scope, input)),
});

export const refundsRouter = router({
  list: reading
    .input(refundFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listRefunds(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: reading.input(byId).query(({ ctx, input }) => allowedRefund(ctx.app, ctx.scope, input.id)),
});

export const disputesRouter = router({
  list: reading
    .input(disputeFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listDisputes(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: reading.input(byId).query(({ ctx, input }) => allowedDispute(ctx.app, ctx.scope, input.id)),
});

export const customersRouter = router({
  list: reading
    .input(customerFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listCustomers(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: reading.input(byId).query(({ ctx, input }) => describeCustomer(ctx.app, ctx.scope, input.id)),
  credit: managing.input(creditOrder).mutation(({ ctx, input }) => credit(ctx.app, ctx.staff, ctx.scope, input)),
});
