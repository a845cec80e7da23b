import { z } from "zod";
import { withKeyedByPhone } from "@/server/checkout/phone-entry/calls";
import * as wallet from "@/server/checkout/wallet/wallet";
import { inlineMethod, methodEditRequest } from "@/server/core/wallet/requests";
import { uuid } from "@/server/platform/fields";
import { checkoutProcedure, runAction, WAIT_MS } from "./base";
import { consentOf } from "./debit";
import { agreement } from "./inputs";

const oneMethod = z.object({ id: uuid });

export const addMethod = checkoutProcedure
  .input(z.object({ paymentMethod: inlineMethod, agreement: agreement.optional() }))
  .mutation(({ ctx, input: { paymentMethod, agreement: agreed } }) =>
    runAction(ctx, async () => {
      const consent = await consentOf(ctx, { method: { paymentMethod }, purpose: "SAVE" }, agreed);
      const given = await withKeyedByPhone(ctx.app, ctx.session, { paymentMethod, consent });
      await wallet.addMethod(ctx.app, ctx.session, { ...given, authRequired: true }, WAIT_MS);
    }),
  );

export const editMethod = checkoutProcedure
  .input(oneMethod.extend({ changes: methodEditRequest.omit({ agent: true }) }))
  .mutation(({ ctx, input }) =>
    runAction(ctx, () => wallet.editOwnMethod(ctx.app, ctx.session, input.id, input.changes)),
  );

export const removeMethod = checkoutProcedure
  .input(oneMethod)
  .mutation(({ ctx, input }) => runAction(ctx, () => wallet.removeOwnMethod(ctx.app, ctx.session, input.id)));

export const selectMethod = checkoutProcedure
  .input(oneMethod)
  .mutation(({ ctx, input }) => runAction(ctx, () => wallet.selectMethod(ctx.app, ctx.session, input.id)));
