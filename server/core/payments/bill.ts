import type { HealthcareAmounts } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { invalidField, invalidFields } from "@/server/platform/problems";
import { healthcareOfLines, withEligibleAmount } from "./line-items";
import { type Bill, type BillRequest, healthcareOf } from "./requests";
import { sealLines } from "./sealed-lines";
import { paymentDetailsView } from "./view";

const HEALTHCARE_FIELDS = [
  ["qualified", "iias/qualifiedAmount"],
  ["prescription", "iias/qualifiedAmountDetails/prescriptionAmount"],
  ["vision", "visionAmount"],
] as const;

function checkAgreement(sent: HealthcareAmounts, derived: HealthcareAmounts, pointer: string): void {
  const errors = HEALTHCARE_FIELDS.filter(([figure]) => sent[figure] !== derived[figure]).map(([figure, field]) => {
    const instance = `${pointer}/paymentDetails/healthcare/${field}`;
    const name = instance.slice(1).replaceAll("/", ".");
    return {
      instance,
      detail: `${name} must be ${derived[figure]}, which is what lineItems give`,
      code: "mismatch" as const,
    };
  });
  if (errors.length > 0) throw invalidFields(errors);
}

/** Checks a request's lines against the rest of it, seals them, and puts their healthcare amounts in `paymentDetails`. */
export function readBill(ctx: Context, { lineItems, ...bill }: BillRequest, pointer = ""): Bill {
  if (!lineItems) return bill;
  const lines = lineItems.map(withEligibleAmount);
  const total = sumOf(lines, ({ amount }) => amount);
  if (total !== bill.amount) {
    const detail = `The amounts of lineItems must add up to amount: they come to ${total}, not ${bill.amount}`;
    throw invalidField(`${pointer}/lineItems`, detail, "mismatch");
  }
  const healthcare = healthcareOfLines(lines);
  checkAgreement(healthcareOf(bill.paymentDetails) ?? healthcare, healthcare, pointer);
  const paymentDetails = paymentDetailsView(healthcare) ?? undefined;
  return { ...bill, paymentDetails, sealedLineItems: sealLines(ctx, lines) };
}
