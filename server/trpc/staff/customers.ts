import { credit, creditInput } from "@/server/backoffice/customers/credit";
import { describeCustomer } from "@/server/backoffice/customers/detail";
import { customerFilters, listCustomers } from "@/server/backoffice/customers/list";
import { managerProcedure, readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const customersRouter = router({
  list: readerProcedure
    .input(customerFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listCustomers(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: readerProcedure.input(byId).query(({ ctx, input }) => describeCustomer(ctx.app, ctx.scope, input.id)),
  credit: managerProcedure
    .input(creditInput)
    .mutation(({ ctx, input }) => credit(ctx.app, ctx.staff, ctx.scope, input)),
});
