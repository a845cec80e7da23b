import { z } from "zod";
import type { Consent } from "../../platform/fields";
import { authorizationFor, consentFrom, type Debit, type DebitAuthorization } from "../../sessions/debit-authorization";
import { sourceOf } from "../../staff/request";
import { act, type Caller, checkoutProcedure } from "./base";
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
  { app, session, headers }: Caller,
  debit: Omit<Debit, "language">,
  agreed: Agreement | undefined,
): Promise<Consent | undefined> {
  return (
    agreed && consentFrom(app, session, { ...debit, language: agreed.language }, { ...agreed, ...sourceOf(headers) })
  );
}
