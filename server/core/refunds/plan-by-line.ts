import { type FieldCode, type FieldError, invalidField, invalidFields } from "@/server/platform/problems";
import { divideByLine } from "./divide-by-line";
import { healthcareFirst } from "./healthcare-first";
import type { RefundableLine } from "./line-balances";
import type { PlannedAllocation } from "./model";
import { type Refusal, REFUSALS } from "./refusals";
import type { LineRefund } from "./requests";

function readAsked(lines: RefundableLine[], named: LineRefund[]): { line: RefundableLine; cents: number }[] {
  if (lines.length === 0)
    throw invalidField("/lineItems", "lineItems cannot be refunded, because the payment has none");
  const errors: FieldError[] = [];
  const asked = named.flatMap(({ id, amount }, index) => {
    const refuse = (field: string, fault: string, code?: FieldCode): [] => {
      errors.push({ instance: `/lineItems/${index}/${field}`, detail: `lineItems[${index}].${field} ${fault}`, code });
      return [];
    };
    const line = lines.find((each) => each.id === id);
    if (!line) return refuse("id", `must be the id of one of the payment's lines, and "${id}" is not`);
    if (amount !== undefined && amount > line.left)
      return refuse("amount", `must not exceed the ${line.left} cents that are left of line "${id}"`, "out_of_range");
    if (line.left === 0) return refuse("id", `names line "${id}", of which nothing is left to refund`);
    return [{ line, cents: amount ?? line.left }];
  });
  if (errors.length > 0) throw invalidFields(errors);
  return asked;
}

/**
 * `all` has each allocation with what is left of it. A disputed card keeps its share, which then fails: sending it to the
 * other card would pay the patient twice if the dispute is lost.
 */
export function allocationsByLine(
  all: PlannedAllocation[],
  lines: RefundableLine[],
  named: LineRefund[],
): PlannedAllocation[] | Refusal {
  const cards = healthcareFirst(all.map(({ paymentAllocation, amount }) => ({ ...paymentAllocation, left: amount })));
  const shares = divideByLine(readAsked(lines, named), cards);
  if (!shares) return REFUSALS.tooMuch;
  return all.flatMap((whole) =>
    shares
      .filter(({ id }) => id === whole.paymentAllocation.id)
      .map(({ amount, lineParts }) => ({ ...whole, amount, lineParts })),
  );
}
