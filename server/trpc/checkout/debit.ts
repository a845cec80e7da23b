import { z } from "zod";
import {
  authorizationFor,
  consentFrom,
  type Debit,
  type DebitAuthorization,
} from "@/server/checkout/debit-consent/authorization";
import type { Consent } from "@/server/core/wallet/consent";
import { language } from "@/server/platform/fields";
import { requestOriginOf } from "@/server/platform/request-origin";
import { type CheckoutContext, checkoutProcedure, runAction } from "./base";
import { type Agreement, methodChoice } from "./inputs";

/** A mutation only so that the token stays out of the address. */
export const debitAuthorization = checkoutProcedure
  .input(z.object({ method: methodChoice, purpose: z.enum(["PAY", "SAVE"]), language }))
  .mutation(async ({ ctx, input }) => {
    let authorization = null as DebitAuthorization | null;
    const result = await runAction(
      ctx,
      async () => (authorization = await authorizationFor(ctx.app, ctx.session, input)),
    );
    return { ...result, authorization };
  });

export async function consentOf(
  { app, session, headers }: CheckoutContext,
  debit: Omit<Debit, "language">,
  agreed: Agreement | undefined,
): Promise<Consent | undefined> {
  return (
    agreed &&
    consentFrom(app, session, { ...debit, language: agreed.language }, { ...agreed, ...requestOriginOf(headers) })
  );
}
