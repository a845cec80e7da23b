import {
  booksChoice,
  listAccounts,
  newAccountNames,
  saveAccountNames,
} from "@/server/backoffice/payouts/account-names";
import { allowedPayout, describePayout, payoutChoice } from "@/server/backoffice/payouts/detail";
import { listPayouts, payoutFilters } from "@/server/backoffice/payouts/list";
import { describePaymentFunds } from "@/server/backoffice/payouts/of-payment";
import { summarizeFees } from "@/server/backoffice/payouts/totals";
import { listPayoutTransactions, typeFilter } from "@/server/backoffice/payouts/transactions";
import { dayRange } from "@/server/platform/day-range";
import { recordView } from "@/server/staff/audit-reads";
import { managerProcedure, readerProcedure, router } from "./base";
import { byId, paging } from "./inputs";

export const payoutsRouter = router({
  list: readerProcedure
    .input(payoutFilters.extend(paging))
    .query(({ ctx, input: { cursor, limit, ...filters } }) =>
      listPayouts(ctx.app, ctx.scope, filters, { cursor, limit }),
    ),
  get: readerProcedure.input(payoutChoice).query(({ ctx, input }) => describePayout(ctx.app, ctx.scope, input)),
  transactions: readerProcedure
    .input(payoutChoice.extend({ ...paging, type: typeFilter }))
    .query(async ({ ctx, input: { id, part, ...query } }) => {
      const payout = await allowedPayout(ctx.app, ctx.scope, { id, part });
      const page = await listPayoutTransactions(ctx.app, payout, query);
      await recordView(ctx.app, ctx, "payout", payout);
      return page;
    }),
  ofPayment: readerProcedure.input(byId).query(({ ctx, input }) => describePaymentFunds(ctx.app, ctx.scope, input.id)),
  summary: readerProcedure.input(dayRange).query(({ ctx, input }) => summarizeFees(ctx.app, ctx.scope, input)),
  accounts: readerProcedure
    .input(booksChoice)
    .query(({ ctx, input }) => listAccounts(ctx.app, ctx.staff, input.merchantId)),
  renameAccounts: managerProcedure
    .input(newAccountNames)
    .mutation(({ ctx, input }) => saveAccountNames(ctx.app, ctx.staff, input.merchantId, input.names)),
});
