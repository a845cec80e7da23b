import { z } from "zod";
import { addCaller, findCallers, identifierKinds } from "../../agents/callers";
import { openPayment, openWallet } from "../../agents/checkouts";
import { deskOf } from "../../agents/desk";
import { recentPayments } from "../../agents/recent-payments";
import { newCaller, newPayment } from "../../agents/requests";
import { text, uuid } from "../../platform/fields";
import { recordAudit } from "../../staff/audit";
import { CONSOLE_USERS } from "../../staff/roles";
import { router, staffProcedure } from "./base";

const atDesk = staffProcedure(CONSOLE_USERS).use(async ({ ctx, next }) => {
  const desk = await deskOf(ctx.app, ctx);
  const audit = (action: string, recordId: string, detail?: { amount: number }): Promise<void> =>
    recordAudit(ctx.app, ctx.staff, { action, merchantId: desk.merchant.id, recordType: "customer", recordId, detail });
  return next({ ctx: { desk, audit } });
});

export const consoleRouter = router({
  findCallers: atDesk
    .input(z.object({ query: z.string().trim().pipe(text(2, 200)) }))
    .query(({ ctx, input }) => findCallers(ctx.app, ctx.desk.merchant, input.query)),

  identifierKinds: atDesk.query(({ ctx }) => identifierKinds(ctx.desk.merchant)),

  recentPayments: atDesk.query(({ ctx }) => recentPayments(ctx.app, ctx.desk)),

  addCaller: atDesk.input(newCaller).mutation(async ({ ctx, input }) => {
    const callerId = await addCaller(ctx.app, ctx.desk.merchant, input);
    await ctx.audit("customer.added", callerId);
    return { callerId };
  }),

  openPayment: atDesk.input(newPayment).mutation(async ({ ctx, input }) => {
    const handle = await openPayment(ctx.app, ctx.desk, input);
    await ctx.audit("customer.payment_opened", input.callerId, { amount: input.amount });
    return { handle };
  }),

  openWallet: atDesk.input(z.object({ callerId: uuid })).mutation(async ({ ctx, input }) => {
    const handle = await openWallet(ctx.app, ctx.desk, input.callerId);
    await ctx.audit("customer.wallet_opened", input.callerId);
    return { handle };
  }),
});
