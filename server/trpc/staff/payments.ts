import { z } from "zod";
import { credit, creditInput } from "@/server/backoffice/customers/credit";
import { describeCustomer } from "@/server/backoffice/customers/detail";
import { customerFilters, listCustomers } from "@/server/backoffice/customers/list";
import { allowedDispute, disputeFilters, listDisputes } from "@/server/backoffice/disputes/list";
import { cancel, cancelInput, capture, captureInput } from "@/server/backoffice/payments/capture-and-cancel";
import { describePayment } from "@/server/backoffice/payments/detail";
import { listPayments, paymentFilters } from "@/server/backoffice/payments/list";
import { refund, refundInput } from "@/server/backoffice/payments/refund";
import { allowedRefund, listRefunds, refundFilters } from "@/server/backoffice/refunds/list";
import { uuid } from "@/server/platform/fields";
import { MANAGERS, READERS } from "@/server/staff/roles";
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
  capture: managing.input(captureInput).mutation(({ ctx, input }) => capture(ctx.app, ctx.staff, ctx.scope, input)),
  cancel: managing.input(cancelInput).mutation(({ ctx, input }) => cancel(ctx.app, ctx.staff, ctx.scope, input)),
  refund: managing.input(refundInput).mutation(({ ctx, input }) => refund(ctx.app, ctx.staff, ctx.scope, input)),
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
  credit: managing.input(creditInput).mutation(({ ctx, input }) => credit(ctx.app, ctx.staff, ctx.scope, input)),
});
