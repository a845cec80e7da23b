import { adjustBill, billAdjustment, voidBillByStaff } from "@/server/backoffice/bills/adjust";
import { totalsByAge } from "@/server/backoffice/bills/ages";
import { createBill, newBill } from "@/server/backoffice/bills/create";
import { describeBill } from "@/server/backoffice/bills/detail";
import { billFilters, listBills, totalBills } from "@/server/backoffice/bills/list";
import { billsToSend, previewSending, sendBillsByStaff } from "@/server/backoffice/bills/send";
import { statementFiles } from "@/server/backoffice/exports/statements";
import { identifierKinds } from "@/server/backoffice/customers/callers";
import { merchantById } from "@/server/core/merchants/merchants";
import { oneMerchant } from "@/server/staff/scope";
import { recordListed, recordView } from "@/server/staff/audit-reads";
import { managerProcedure, moneyProcedure, readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const billsRouter = router({
  list: readerProcedure
    .input(billFilters.extend(paging))
    .query(async ({ ctx, input: { cursor, limit, ...filters } }) =>
      recordListed(ctx.app, ctx, "bills", filters, await listBills(ctx.app, ctx.scope, filters, { cursor, limit })),
    ),
  total: readerProcedure.input(billFilters).query(({ ctx, input }) => totalBills(ctx.app, ctx.scope, input)),
  ages: readerProcedure.query(({ ctx }) => totalsByAge(ctx.app, ctx.scope)),
  get: readerProcedure.input(byId).query(async ({ ctx, input }) => {
    const bill = await describeBill(ctx.app, ctx, input.id);
    await recordView(ctx.app, ctx, "bill", bill);
    return bill;
  }),
  identifierKinds: managerProcedure.query(async ({ ctx }) =>
    identifierKinds(await merchantById(ctx.app, oneMerchant(ctx.scope))),
  ),
  create: moneyProcedure.input(newBill).mutation(({ ctx, input }) => createBill(ctx.app, ctx.staff, ctx.scope, input)),
  adjust: moneyProcedure
    .input(billAdjustment)
    .mutation(({ ctx, input }) => adjustBill(ctx.app, ctx.staff, ctx.scope, input)),
  void: managerProcedure
    .input(byId)
    .mutation(({ ctx, input }) => voidBillByStaff(ctx.app, ctx.staff, ctx.scope, input.id)),
  previewSending: managerProcedure
    .input(billsToSend)
    .query(({ ctx, input }) => previewSending(ctx.app, ctx.scope, input)),
  send: moneyProcedure
    .input(billsToSend)
    .mutation(({ ctx, input }) => sendBillsByStaff(ctx.app, ctx.staff, ctx.scope, input)),
  statementFiles: managerProcedure
    .input(billFilters)
    .query(({ ctx, input }) => statementFiles(ctx.app, ctx.scope, input)),
});
