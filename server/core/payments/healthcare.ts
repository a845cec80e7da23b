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
