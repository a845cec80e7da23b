import type { HealthcareAmounts } from "@/server/outside/processor/types";

const clamp = (wanted: number, min: number, max: number): number => Math.min(Math.max(wanted, min), max);

/**
 * Divides healthcare amounts between two cards: in proportion, unless one card takes them first. Each figure sums
 * exactly, and on each card qualified + vision ≤ its amount and prescription ≤ qualified.
 */
export function splitHealthcareAmounts(
  total: HealthcareAmounts,
  [firstAmount, secondAmount]: [number, number],
  takesFirst: 0 | 1 | null,
): [HealthcareAmounts, HealthcareAmounts] {
  const fraction = takesFirst === null ? firstAmount / (firstAmount + secondAmount) : 1 - takesFirst;
  // The first card's part of a figure, moved as little as it takes for both parts to fit the room on their cards.
  const part = (figure: number, firstRoom: number, secondRoom: number): number =>
    clamp(Math.round(figure * fraction), Math.max(0, figure - secondRoom), Math.min(figure, firstRoom));

  const qualified = part(total.qualified, firstAmount, secondAmount);
  const otherQualified = total.qualified - qualified;
  const vision = part(total.vision, firstAmount - qualified, secondAmount - otherQualified);
  const prescription = part(total.prescription, qualified, otherQualified);
  return [
    { qualified, prescription, vision },
    { qualified: otherQualified, prescription: total.prescription - prescription, vision: total.vision - vision },
  ];
}

/** What an HSA/FSA card may pay. Prescriptions are part of the qualified amount. */
export function eligibleOf(healthcare: HealthcareAmounts | null): number {
  return healthcare ? healthcare.qualified + healthcare.vision : 0;
}

/**
 * An HSA/FSA card's share of a bill that is partly eligible, lowered if the rest would be under the minimum charge. Null
 * if two cards could not each pay a part.
 */
export function eligibleShareOf(eligible: number, total: number, minimum: number): number | null {
  const share = Math.min(eligible, total - minimum);
  return eligible < total && share >= minimum ? share : null;
}

/** The card of a split that takes the healthcare amounts first: the one that is marked, or with no mark, the one that pays `eligibleShare`. */
export function healthcareSideOf(
  shares: { amount: number; isMarked: boolean }[],
  eligibleShare: number | null,
): 0 | 1 | null {
  const [first, second] = shares;
  if (!first || !second || (first.isMarked && second.isMarked)) return null;
  if (first.isMarked || second.isMarked) return first.isMarked ? 0 : 1;
  if (first.amount === eligibleShare) return 0;
  return second.amount === eligibleShare ? 1 : null;
}
