import { type AmountError, MAX_TYPED_CENTS } from "@/server/platform/typed-amount";
import { formatMoney } from "../ui/money";

/** What to tell someone whose amount `parseAmount` refused, in English. */
export const AMOUNT_ERRORS: Record<AmountError, string> = {
  empty: "Enter an amount.",
  notPositive: "Enter an amount above zero.",
  decimalComma: "Use a period before the cents, like 6.95.",
  tooManyDecimals: "Use at most two digits after the period, like 10.05.",
  tooLarge: `Enter ${formatMoney(MAX_TYPED_CENTS)} or less.`,
  malformed: "Enter dollars and cents, like 25.00.",
};
