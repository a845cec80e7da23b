import { MAX_TYPED_CENTS, parseAmount } from "@/server/platform/typed-amount";
import { formatMoney } from "../ui/money";
import { AMOUNT_ERRORS } from "./amount-errors";
import { InvalidFieldError } from "./errors";

/** The typed amount in cents. Throws an error for `field` if the text is no amount, or is above `max`. */
export function readAmount(field: string, typed: string, max = MAX_TYPED_CENTS): number {
  const parsed = parseAmount(typed);
  if (!parsed.ok) throw new InvalidFieldError(field, AMOUNT_ERRORS[parsed.error]);
  if (parsed.cents > max) throw new InvalidFieldError(field, `Enter ${formatMoney(max)} or less.`);
  return parsed.cents;
}

const EMPTY_OR_ZERO = /^[\s$]*0*\.?0*\s*$/;

/** As `readAmount`, for a setting that zero or a blank turns off. */
export function readAmountOrZero(field: string, typed: string): number {
  return EMPTY_OR_ZERO.test(typed) ? 0 : readAmount(field, typed);
}
