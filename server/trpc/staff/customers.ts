import { z } from "zod";
import { credit, creditInput } from "@/server/backoffice/customers/credit";
import { describeCustomer } from "@/server/backoffice/customers/detail";
import { customerFilters, listCustomers } from "@/server/backoffice/customers/list";
import { anonymizeCustomer } from "@/server/backoffice/privacy/anonymize";
import { exportCustomer } from "@/server/backoffice/privacy/export";
import { recordListed, recordView } from "@/server/staff/audit-reads";
import { ADMINS } from "@/server/staff/roles";
import { moneyProcedure, readerProcedure, router, staffProcedure } from "./base";
import { byId, paging } from "./inputs";

const confirmation = z.string().refine((typed) => typed.trim().toLowerCase() === "anonymize", "must be “anonymize”");

export const customersRouter = router({
  list: readerProcedure
    .input(customerFilters.extend(paging))
    .query(async ({ ctx, input: { cursor, limit, ...filters } }) =>
      recordListed(
        ctx.app,
        ctx,
        "customers",
        filters,
        await listCustomers(ctx.app, ctx.scope, filters, { cursor, limit }),
      ),
    ),
  get: readerProcedure.input(byId).query(async ({ ctx, input }) => {
    const customer = await describeCustomer(ctx.app, ctx.scope, input.id);
    await recordView(ctx.app, ctx, "customer", { id: customer.id, merchantId: customer.credit.merchantId });
    return customer;
  }),
  credit: moneyProcedure.input(creditInput).mutation(({ ctx, input }) => credit(ctx.app, ctx.staff, ctx.scope, input)),
  export: staffProcedure(ADMINS)
    .input(byId)
    .mutation(({ ctx, input }) => exportCustomer(ctx.app, ctx.staff, ctx.scope, input.id)),
  anonymize: staffProcedure(ADMINS)
    .input(byId.extend({ confirmation }))
    .mutation(({ ctx, input }) => anonymizeCustomer(ctx.app, ctx.staff, ctx.scope, input.id)),
});
