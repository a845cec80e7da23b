import type { HealthcareAmounts } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { invalidField, invalidFields, Problem } from "@/server/platform/problems";
import { type Bill, healthcareOf, PARTIAL_NEEDS_HOLD } from "./requests";

function checkHealthcare(bill: Bill, pointer: string): void {
  const { qualified = 0, vision = 0, prescription = 0 } = healthcareOf(bill.paymentDetails) ?? {};
  const rules = [
    [qualified + vision <= bill.amount, "qualifiedAmount", "plus visionAmount must not exceed amount"],
    [prescription <= qualified, "qualifiedAmountDetails/prescriptionAmount", "must not exceed qualifiedAmount"],
  ] as const;
  const errors = rules.flatMap(([isMet, field, rule]) => {
    const instance = `${pointer}/paymentDetails/healthcare/iias/${field}`;
    return isMet
      ? []
      : { instance, detail: `${instance.slice(1).replaceAll("/", ".")} ${rule}`, code: "mismatch" as const };
  });
  if (errors.length > 0) throw invalidFields(errors);
}

/** The parts of a bill that apply to cards only. */
export interface CardTerms {
  authorizeCard: boolean;
  partialAuthorization: boolean;
  healthcare: HealthcareAmounts | null;
}

export const DEBIT_TERMS: CardTerms = { authorizeCard: false, partialAuthorization: false, healthcare: null };

/** Throws if the terms break a rule. The request's schema cannot check them, because a bank debit ignores them. */
export function readCardTerms(ctx: Context, bill: Bill, pointer = ""): CardTerms {
  const { authorizeCard, partialAuthorization } = bill;
  checkHealthcare(bill, pointer);
  if (partialAuthorization && !authorizeCard)
    throw invalidField(`${pointer}/partialAuthorization`, PARTIAL_NEEDS_HOLD, "mismatch");
  if (partialAuthorization && !ctx.processor.capabilities.partialAuthorization) {
    throw new Problem("feature-off", "Partial authorization is not turned on for this processor account");
  }
  return { authorizeCard, partialAuthorization, healthcare: healthcareOf(bill.paymentDetails) };
}
