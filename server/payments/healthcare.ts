import type { HealthcareAmounts } from "../processor/types";

const clamp = (wanted: number, least: number, most: number): number => Math.min(Math.max(wanted, least), most);

/**
 * Shares healthcare amounts between two cards: in proportion, unless one card takes them first. Each figure sums
 * exactly, and on each card qualified + vision ≤ its share and prescription ≤ qualified.
 */
export function shareHealthcare(
  total: HealthcareAmounts,
  [firstShare, secondShare]: [number, number],
  takesFirst: 0 | 1 | null,
): [HealthcareAmounts, HealthcareAmounts] {
  const fraction = takesFirst === null ? firstShare / (firstShare + secondShare) : 1 - takesFirst;
  // The first card's part of a figure, moved as little as it takes for both parts to fit the room on their cards.
  const part = (figure: number, firstRoom: number, secondRoom: number): number =>
    clamp(Math.round(figure * fraction), Math.max(0, figure - secondRoom), Math.min(figure, firstRoom));

  const qualified = part(total.qualified, firstShare, secondShare);
  const otherQualified = total.qualified - qualified;
  const vision = part(total.vision, firstShare - qualified, secondShare - otherQualified);
  const prescription = part(total.prescription, qualified, otherQualified);
  return [
    { qualified, prescription, vision },
    { qualified: otherQualified, prescription: total.prescription - prescription, vision: total.vision - vision },
  ];
}
