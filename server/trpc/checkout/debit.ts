import { z } from "zod";
import {
  authorizationFor,
  consentFrom,
  type Debit,
  type DebitAuthorization,
} from "@/server/checkout/debit-consent/authorization";
import type { Consent } from "@/server/core/wallet/consent";
import { requestOriginOf } from "@/server/platform/request-origin";
import { act, type CheckoutContext, checkoutProcedure } from "./base";
import { type Agreement, language, methodChoice } from "./inputs";

/** A mutation only so that the token stays out of the address. */
export const debitAuthorization = checkoutProcedure
  .input(z.object({ method: methodChoice, purpose: z.enum(["PAY", "SAVE"]), language }))
  .mutation(async ({ ctx, input }) => {
    let authorization = null as DebitAuthorization | null;
    const outcome = await act(ctx, async () => (authorization = await authorizationFor(ctx.app, ctx.session, input)));
    return { ...outcome, authorization };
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
