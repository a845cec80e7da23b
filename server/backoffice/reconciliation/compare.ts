import type { DifferenceKind } from "@/prisma/generated/enums";

/** A record at the processor. */
export interface Theirs {
  processorId: string;
  /** Our own id, which the processor was given with the request. */
  reference: string | null;
  /** The charge that a refund or dispute is about. */
  chargeId: string | null;
  state: string;
  cents: number;
  createdAt: Date;
}

/** One of our records, with its state in the processor's words. */
export interface Ours {
  id: string;
  processorId: string | null;
  merchantId: string;
  paymentId: string | null;
  refundId: string | null;
  /** Null while the engine is still working on it or asking about it. */
  state: string | null;
  cents: number;
  createdAt: Date;
}

const WITHOUT_MONEY = ["DECLINED", "CANCELLED", "FAILED"];

const holdsNothing = (state: string): boolean => WITHOUT_MONEY.includes(state);

export function compare(ours: Ours | null, theirs: Theirs | null): DifferenceKind | null {
  if (!theirs) return ours?.processorId ? "MISSING" : null;
  if (!ours) return holdsNothing(theirs.state) ? null : "EXTRA";
  if (ours.state === null || (holdsNothing(ours.state) && holdsNothing(theirs.state))) return null;
  if (ours.state !== theirs.state) return "STATE";
  return ours.cents === theirs.cents ? null : "AMOUNT";
}
