import { type AmountError, parseAmount } from "@/server/platform/typed-amount";

export type Side = 0 | 1;

/** The allocation that the shopper typed last. The other always follows from it, so the two cannot disagree. */
export interface TypedAllocation {
  side: Side;
  text: string;
}

export type AllocationError = Exclude<AmountError, "tooLarge"> | "belowMinimum" | "leavesTooLittle";
export type ParsedAllocations = { ok: true; cents: [number, number] } | { ok: false; error: AllocationError };

export function parseAllocations({ side, text }: TypedAllocation, total: number, minimum: number): ParsedAllocations {
  const typed = parseAmount(text);
  if (!typed.ok) return { ok: false, error: typed.error === "tooLarge" ? "leavesTooLittle" : typed.error };
  const rest = total - typed.cents;
  if (typed.cents < minimum) return { ok: false, error: "belowMinimum" };
  if (rest < minimum) return { ok: false, error: "leavesTooLittle" };
  return { ok: true, cents: side === 0 ? [typed.cents, rest] : [rest, typed.cents] };
}
