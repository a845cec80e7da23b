import { formatDollars } from "@/server/platform/money";
import { parseAmount } from "@/server/platform/typed-amount";
import type { BillTexts } from "./texts";
import type { Offer } from "./view";

/** The cents that were typed as a part payment, or what is wrong with them in the patient's words. */
export function readPartPayment(
  t: BillTexts,
  typed: string,
  balance: number,
  { part }: Offer,
): { cents: number; error?: undefined } | { error: string } {
  const parsed = parseAmount(typed, balance);
  const whole = formatDollars(balance);
  if (!parsed.ok) return { error: parsed.error === "tooLarge" ? t.aboveBalance(whole) : t.amountErrors[parsed.error] };
  const { cents } = parsed;
  if (cents === balance) return { cents };
  if (!part || cents < part.min) return { error: t.belowMinimum(formatDollars(part?.min ?? balance)) };
  return cents > part.max ? { error: t.restTooSmall(formatDollars(part.max), whole) } : { cents };
}
