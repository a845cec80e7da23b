import { type AmountFault, parseAmount } from "@/components/ui/money";

export type Side = 0 | 1;

/** The one share that the shopper typed last. The other always follows from it, so the two cannot disagree. */
export interface TypedShare {
  side: Side;
  text: string;
}

export type ShareFault = Exclude<AmountFault, "tooLarge"> | "belowMinimum" | "leavesTooLittle";
export type Shares = { ok: true; cents: [number, number] } | { ok: false; fault: ShareFault };

export function readShares({ side, text }: TypedShare, total: number, minimum: number): Shares {
  const typed = parseAmount(text);
  if (!typed.ok) return { ok: false, fault: typed.fault === "tooLarge" ? "leavesTooLittle" : typed.fault };
  const rest = total - typed.cents;
  if (typed.cents < minimum) return { ok: false, fault: "belowMinimum" };
  if (rest < minimum) return { ok: false, fault: "leavesTooLittle" };
  return { ok: true, cents: side === 0 ? [typed.cents, rest] : [rest, typed.cents] };
}

/** The eligible amount, if an HSA/FSA card and another card could each pay their part of the bill. */
export function healthcareShare(eligible: number, total: number, minimum: number): number | null {
  return eligible >= minimum && total - eligible >= minimum ? eligible : null;
}
