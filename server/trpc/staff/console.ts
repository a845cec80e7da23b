import { z } from "zod";
import { newPayment, openPayment, openWallet } from "@/server/backoffice/console/checkouts";
import { addCaller, newCaller } from "@/server/backoffice/customers/add-caller";
import { findCallers, identifierKinds } from "@/server/backoffice/customers/callers";
import { recentPayments } from "@/server/backoffice/payments/agent-recent";
import { text, uuid } from "@/server/platform/fields";
import { agentContextOf } from "@/server/staff/agent-context";
import { recordAudit } from "@/server/staff/audit";
import { recordSearch } from "@/server/staff/audit-reads";
import { CONSOLE_USERS } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";
import { withSurvivingCaller } from "./surviving-caller";

const mergeAwareProcedure = staffProcedure(CONSOLE_USERS).use(({ ctx, getRawInput, next }) =>
  next({ getRawInput: async () => withSurvivingCaller(ctx.app, await getRawInput()) }),
);

const consoleProcedure = mergeAwareProcedure.use(async ({ ctx, next }) => {
  const agentContext = await agentContextOf(ctx.app, ctx);
  const audit = (action: string, recordId: string, detail?: { amount: number }): Promise<void> =>
    recordAudit(ctx.app, ctx.staff, {
      action,
      merchantId: agentContext.merchant.id,
      recordType: "customer",
      recordId,
      detail,
    });
  return next({ ctx: { agentContext, audit } });
});

export const consoleRouter = router({
  findCallers: consoleProcedure
    .input(z.object({ query: z.string().trim().pipe(text(2, 200)) }))
    .query(async ({ ctx, input }) => {
      const found = await findCallers(ctx.app, ctx.agentContext.merchant, input.query);
      await recordSearch(ctx.app, ctx, "callers", input, found.callers);
      return found;
    }),

  identifierKinds: consoleProcedure.query(({ ctx }) => identifierKinds(ctx.agentContext.merchant)),

  recentPayments: consoleProcedure.query(({ ctx }) => recentPayments(ctx.app, ctx.agentContext)),

  addCaller: consoleProcedure.input(newCaller).mutation(async ({ ctx, input }) => {
    const callerId = await addCaller(ctx.app, ctx.agentContext.merchant, input);
    await ctx.audit("customer.added", callerId);
    return { callerId };
  }),

  openPayment: consoleProcedure.input(newPayment).mutation(async ({ ctx, input }) => {
    const handle = await openPayment(ctx.app, ctx.agentContext, input);
    await ctx.audit("customer.payment_opened", input.callerId, { amount: input.amount });
    return { handle };
  }),

  openWallet: consoleProcedure.input(z.object({ callerId: uuid })).mutation(async ({ ctx, input }) => {
    const handle = await openWallet(ctx.app, ctx.agentContext, input.callerId);
    await ctx.audit("customer.wallet_opened", input.callerId);
    return { handle };
  }),
});
