import { z } from "zod";
import { resumeAfterChallenge } from "@/server/checkout/paying/challenge";
import { acceptPartialApproval, payRemainder } from "@/server/checkout/paying/partial-approval";
import { type CheckoutAllocation, payCheckout } from "@/server/checkout/paying/pay";
import { withPhoneMark } from "@/server/checkout/phone-entry/calls";
import { walletEntriesPaidWith } from "@/server/checkout/views/paid-with";
import { cents } from "@/server/platform/money";
import { act, type CheckoutContext, checkoutProcedure, WAIT_MS } from "./base";
import { consentOf } from "./debit";
import { agreement, methodChoice } from "./inputs";

const share = z.object({ amount: cents(), method: methodChoice });
const attemptsSeen = z.int().min(0);

function marked(
  { app, session }: CheckoutContext,
  method: Omit<CheckoutAllocation, "amount">,
): Promise<Omit<CheckoutAllocation, "amount">> {
  return withPhoneMark(app, session, method);
}

export const pay = checkoutProcedure
  .input(
    z.object({
      shares: z.union([z.tuple([share]), z.tuple([share, share])]),
      attemptsSeen,
      agreement: agreement.optional(),
    }),
  )
  .mutation(({ ctx, input }) =>
    act(ctx, async () => {
      const paymentAllocations = await Promise.all(
        input.shares.map(async ({ amount, method }) => ({ amount, ...(await marked(ctx, method)) })),
      );
      const consent = await consentOf(ctx, { method: input.shares[0].method, purpose: "PAY" }, input.agreement);
      const choice = { paymentAllocations, consent, authRequired: true, attemptsSeen: input.attemptsSeen };
      await payCheckout(ctx.app, ctx.session, choice, WAIT_MS);
    }),
  );

/** After a 3-D Secure challenge, or in place of one that the shopper gives up. */
export const resume = checkoutProcedure
  .input(z.object({ giveUp: z.boolean() }))
  .mutation(({ ctx, input }) => act(ctx, () => resumeAfterChallenge(ctx.app, ctx.session, input.giveUp, WAIT_MS)));

export const payRest = checkoutProcedure
  .input(z.object({ method: methodChoice, attemptsSeen }))
  .mutation(({ ctx, input }) =>
    act(ctx, async () =>
      payRemainder(ctx.app, ctx.session, await marked(ctx, input.method), {
        attemptsSeen: input.attemptsSeen,
        waitMs: WAIT_MS,
      }),
    ),
  );

export const acceptPartial = checkoutProcedure.mutation(({ ctx }) =>
  act(ctx, () => acceptPartialApproval(ctx.app, ctx.session)),
);

export const savedMethods = checkoutProcedure.query(({ ctx }) => walletEntriesPaidWith(ctx.app, ctx.session));
