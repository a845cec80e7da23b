import { z } from "zod";
import {
  billChoice,
  billPayment,
  callerBills,
  describeConsoleBill,
  openBillPayment,
} from "@/server/backoffice/console/bills";
import { newPayment, openPayment, openWallet } from "@/server/backoffice/console/checkouts";
import { confirmation, doubtsAbout, type Intent } from "@/server/backoffice/console/double-payment";
import {
  cancelCheckout,
  checkoutChoice,
  openCheckouts,
  resumeCheckout,
} from "@/server/backoffice/console/open-checkouts";
import { checkoutOutcome } from "@/server/backoffice/console/outcome";
import { describeConsolePayment, receiptOrder, sendReceipt } from "@/server/backoffice/console/payment-detail";
import { listConsolePayments, recentPayments } from "@/server/backoffice/console/payment-rows";
import { searchConsole } from "@/server/backoffice/console/search";
import { missingChannels } from "@/server/backoffice/console/ways-to-pay";
import { askInput, askManager, ownRequests } from "@/server/backoffice/corrections/ask-manager";
import { voidInput, voidPayment } from "@/server/backoffice/corrections/void";
import { addCaller, newCaller } from "@/server/backoffice/customers/add-caller";
import { findCaller, identifierKinds } from "@/server/backoffice/customers/callers";
import { text, uuid } from "@/server/platform/fields";
import { cents } from "@/server/platform/money";
import { orNotFound } from "@/server/platform/problems";
import { agentContextOf } from "@/server/staff/agent-context";
import { type AuditedAction, recordAudit } from "@/server/staff/audit";
import { recordSearch, recordView } from "@/server/staff/audit-reads";
import { CONSOLE_USERS } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";
import { withSurvivingCaller } from "./surviving-caller";
import { byId, paging } from "./inputs";

const CALLER_PAGE_SIZE = 8;

const mergeAwareProcedure = staffProcedure(CONSOLE_USERS).use(({ ctx, getRawInput, next }) =>
  next({ getRawInput: async () => withSurvivingCaller(ctx.app, await getRawInput()) }),
);

const consoleProcedure = mergeAwareProcedure.use(async ({ ctx, next }) => {
  const agentContext = await agentContextOf(ctx.app, ctx);
  const audit = (action: string, recordId: string, detail?: AuditedAction["detail"]): Promise<void> =>
    recordAudit(ctx.app, ctx.staff, {
      action,
      merchantId: agentContext.merchant.id,
      recordType: "customer",
      recordId,
      detail,
    });
  return next({ ctx: { agentContext, audit } });
});

/** Reads about one caller, which the audit log records. */
const callerProcedure = consoleProcedure.input(z.object({ callerId: uuid })).use(async ({ ctx, input, next }) => {
  const { merchant } = ctx.agentContext;
  const { id } = orNotFound(await findCaller(ctx.app, merchant, input.callerId), "caller");
  await recordView(ctx.app, ctx, "customer", { id, merchantId: merchant.id });
  return next({ ctx: { merchantId: merchant.id } });
});

function openingDetail({ amount, confirmed }: Pick<Intent, "amount" | "confirmed">): AuditedAction["detail"] {
  const { end, keep, paid } = confirmed;
  return {
    amount,
    ...(end.length > 0 && { checkoutsEnded: end.length }),
    ...(keep.length > 0 && { checkoutsLeftOpen: keep.length }),
    ...(paid.length > 0 && { despitePayments: paid }),
  };
}

export const consoleRouter = router({
  findCallers: consoleProcedure
    .input(z.object({ query: z.string().trim().pipe(text(2, 200)) }))
    .query(async ({ ctx, input }) => {
      const found = await searchConsole(ctx.app, ctx.agentContext.merchant, input.query);
      await recordSearch(ctx.app, ctx, "callers", input, [...found.callers, ...found.bills, ...found.payments]);
      return found;
    }),

  identifierKinds: consoleProcedure.query(({ ctx }) => identifierKinds(ctx.agentContext.merchant)),

  recentPayments: consoleProcedure.query(({ ctx }) => recentPayments(ctx.app, ctx.agentContext)),

  missingChannels: consoleProcedure.query(({ ctx }) => missingChannels(ctx.app, ctx.agentContext)),

  ownCheckouts: consoleProcedure.query(({ ctx: { app, agentContext } }) =>
    openCheckouts(app, agentContext.merchant.id, { agentId: agentContext.agent.userId }),
  ),

  ownRequests: consoleProcedure.query(({ ctx }) => ownRequests(ctx.app, ctx.agentContext)),

  callerCheckouts: callerProcedure.query(({ ctx, input }) =>
    openCheckouts(ctx.app, ctx.merchantId, { customerId: input.callerId }),
  ),

  callerPayments: callerProcedure
    .input(z.object({ cursor: paging.cursor }))
    .query(({ ctx, input: { callerId, cursor } }) =>
      listConsolePayments(ctx.app, ctx.merchantId, { customerId: callerId }, { cursor, limit: CALLER_PAGE_SIZE }),
    ),

  callerBills: callerProcedure.query(({ ctx, input }) => callerBills(ctx.app, ctx.merchantId, input.callerId)),

  bill: consoleProcedure.input(billChoice).query(async ({ ctx, input }) => {
    const { merchant } = ctx.agentContext;
    const bill = await describeConsoleBill(ctx.app, merchant, input);
    await recordView(ctx.app, ctx, "bill", { id: bill.id, merchantId: merchant.id });
    return bill;
  }),

  doubts: callerProcedure
    .input(z.object({ amount: cents(), confirmed: confirmation }))
    .query(({ ctx, input }) => doubtsAbout(ctx.app, { ...input, merchantId: ctx.merchantId })),

  checkoutOutcome: consoleProcedure
    .input(z.object({ handle: text(1, 200) }))
    .query(({ ctx, input }) => checkoutOutcome(ctx.app, ctx.agentContext, input.handle)),

  payment: consoleProcedure.input(byId).query(async ({ ctx, input }) => {
    const payment = await describeConsolePayment(ctx.app, ctx.agentContext, input.id);
    await recordView(ctx.app, ctx, "payment", { id: payment.id, merchantId: ctx.agentContext.merchant.id });
    return payment;
  }),

  sendReceipt: consoleProcedure
    .input(receiptOrder)
    .mutation(({ ctx, input }) => sendReceipt(ctx.app, ctx.staff, ctx.agentContext.merchant.id, input)),

  voidPayment: consoleProcedure
    .input(voidInput)
    .mutation(({ ctx, input }) => voidPayment(ctx.app, ctx.staff, ctx.agentContext, input)),

  askManager: consoleProcedure
    .input(askInput)
    .mutation(({ ctx, input }) => askManager(ctx.app, ctx.staff, ctx.agentContext, input)),

  cancelCheckout: consoleProcedure.input(checkoutChoice).mutation(async ({ ctx, input }) => {
    if (await cancelCheckout(ctx.app, ctx.agentContext, input))
      await ctx.audit("customer.checkout_cancelled", input.callerId);
  }),

  resumeCheckout: consoleProcedure.input(checkoutChoice).mutation(async ({ ctx, input }) => {
    const handle = await resumeCheckout(ctx.app, ctx.agentContext, input);
    await ctx.audit("customer.checkout_resumed", input.callerId);
    return { handle };
  }),

  addCaller: consoleProcedure.input(newCaller).mutation(async ({ ctx, input }) => {
    const callerId = await addCaller(ctx.app, ctx.agentContext.merchant, input);
    await ctx.audit("customer.added", callerId);
    return { callerId };
  }),

  openPayment: consoleProcedure.input(newPayment).mutation(async ({ ctx, input }) => {
    const handle = await openPayment(ctx.app, ctx.agentContext, input);
    await ctx.audit("customer.payment_opened", input.callerId, openingDetail(input));
    return { handle };
  }),

  openBillPayment: consoleProcedure.input(billPayment).mutation(async ({ ctx, input }) => {
    const handle = await openBillPayment(ctx.app, ctx.agentContext, input);
    await ctx.audit("customer.payment_opened", input.callerId, { ...openingDetail(input), bill: input.billId });
    return { handle };
  }),

  openWallet: consoleProcedure.input(z.object({ callerId: uuid })).mutation(async ({ ctx, input }) => {
    const handle = await openWallet(ctx.app, ctx.agentContext, input.callerId);
    await ctx.audit("customer.wallet_opened", input.callerId);
    return { handle };
  }),
});
