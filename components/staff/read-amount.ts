import { AMOUNT_FAULTS } from "../ui/amount-faults";
import { formatMoney, MAX_CENTS, parseAmount } from "../ui/money";
import { FieldFault } from "./errors";

/** The typed amount in cents. Throws an error for `field` if the text is no amount, or is above `max`. */
export function readAmount(field: string, typed: string, max = MAX_CENTS): number {
  const parsed = parseAmount(typed);
  if (!parsed.ok) throw new FieldFault(field, AMOUNT_FAULTS[parsed.fault]);
  if (parsed.cents > max) throw new FieldFault(field, `Enter ${formatMoney(max)} or less.`);
  return parsed.cents;
}
