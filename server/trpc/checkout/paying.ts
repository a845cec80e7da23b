import { z } from "zod";
import { resumeAfterChallenge } from "@/server/checkout/paying/challenge";
import { acceptPartialApproval, payRemainder } from "@/server/checkout/paying/partial-approval";
import { payCheckout } from "@/server/checkout/paying/pay";
import { withKeyedByPhone } from "@/server/checkout/phone-entry/calls";
import { methodsSavedByPaying } from "@/server/checkout/views/saved-by-paying";
import { cents } from "@/server/platform/money";
import { requestOriginOf } from "@/server/platform/request-origin";
import { checkoutProcedure, runAction, WAIT_MS } from "./base";
import { consentOf } from "./debit";
import { agreement, methodChoice } from "./inputs";

const allocation = z.object({ amount: cents(), method: methodChoice, healthcareCard: z.boolean().optional() });
const attemptsSeen = z.int().min(0);

export const pay = checkoutProcedure
  .input(
    z.object({
      shares: z.union([z.tuple([allocation]), z.tuple([allocation, allocation])]),
      attemptsSeen,
      agreement: agreement.optional(),
    }),
  )
  .mutation(({ ctx, input }) =>
    runAction(ctx, async () => {
      const paymentAllocations = await Promise.all(
        input.shares.map(async ({ method, ...share }) => ({
          ...share,
          ...(await withKeyedByPhone(ctx.app, ctx.session, method)),
        })),
      );
      const consent = await consentOf(ctx, { method: input.shares[0].method, purpose: "PAY" }, input.agreement);
      const choice = {
        paymentAllocations,
        consent,
        authRequired: true,
        attemptsSeen: input.attemptsSeen,
        onScreen: true,
        address: requestOriginOf(ctx.headers).ipAddress,
      };
      await payCheckout(ctx.app, ctx.session, choice, WAIT_MS);
    }),
  );

/** After a 3-D Secure challenge, or in place of one that the shopper gives up. */
export const resume = checkoutProcedure
  .input(z.object({ giveUp: z.boolean() }))
  .mutation(({ ctx, input }) =>
    runAction(ctx, () => resumeAfterChallenge(ctx.app, ctx.session, input.giveUp, WAIT_MS)),
  );

export const payRest = checkoutProcedure
  .input(z.object({ method: methodChoice, attemptsSeen }))
  .mutation(({ ctx, input }) =>
    runAction(ctx, async () =>
      payRemainder(ctx.app, ctx.session, await withKeyedByPhone(ctx.app, ctx.session, input.method), {
        attemptsSeen: input.attemptsSeen,
        waitMs: WAIT_MS,
      }),
    ),
  );

export const acceptPartial = checkoutProcedure.mutation(({ ctx }) =>
  runAction(ctx, () => acceptPartialApproval(ctx.app, ctx.session)),
);

export const savedMethods = checkoutProcedure.query(({ ctx }) => methodsSavedByPaying(ctx.app, ctx.session));
