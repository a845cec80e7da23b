import fc from "fast-check";
import { expect, test } from "vitest";
import { sumOf } from "@/server/platform/money";
import { type CardShare, divideByLine } from "./divide-by-line";
import { healthcareFirst } from "./healthcare-first";

const SEEDED = { seed: 20_261_223, numRuns: 400 };

const pick = fc.nat(100_000_000);
const basket = fc
  .array(fc.tuple(fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20_000_000 })), pick), {
    minLength: 1,
    maxLength: 5,
  })
  .map((lines) => lines.map(([amount, n]) => ({ amount, eligibleAmount: [0, amount][n % 4] ?? n % (amount + 1) })));
const series = (...kinds: string[]) =>
  fc.array(fc.record({ kind: fc.constantFrom(...kinds), which: pick, size: pick }), { maxLength: 25, size: "max" });

type Basket = { amount: number; eligibleAmount: number }[];

/** A payment whose HSA card paid all that is eligible, or less, and the allocations of its refunds that have not failed. */
function paymentOf(items: Basket, n: number) {
  const eligible = sumOf(items, (item) => item.eligibleAmount);
  const hsa = n % 2 ? eligible : n % (eligible + 1);
  const paid = { hsa, other: sumOf(items, (item) => item.amount) - hsa };
  const standing: CardShare[] = [];
  const cards = () =>
    Object.entries(paid).map(([id, cents]) => ({
      id,
      left: cents - sumOf(standing, (share) => (share.id === id ? share.amount : 0)),
    }));
  const lines = () =>
    items.map((item, position) => {
      const parts = standing.flatMap((share) => share.lineParts).filter((part) => part.line === position);
      const left = item.amount - sumOf(parts, (part) => part.amount);
      return { ...item, position, left, eligibleLeft: item.eligibleAmount - sumOf(parts, (part) => part.eligible) };
    });

  function take({ kind, which, size }: { kind: string; which: number; size: number }) {
    if (kind === "fail") return void standing.splice(which % (standing.length || 1), 1);
    const card = cards()[which % 2]!;
    if (kind === "amount") return void standing.push({ id: card.id, amount: size % (card.left + 1), lineParts: [] });
    const asked = lines()
      .filter((line) => line.left > 0 && (which >> line.position) % 2)
      .map((line) => ({ line, cents: size % 3 ? 1 + (size % line.left) : line.left }));
    const total = sumOf(asked, ({ cents }) => cents);
    const shares = divideByLine(asked, cards());
    const isCovered = total <= sumOf(cards(), ({ left }) => left);
    expect(shares && sumOf(shares, ({ amount }) => amount)).toBe(isCovered ? total : null);
    standing.push(...(shares ?? []));
  }
  return { cards, lines, take };
}

test("after any refunds by line, the HSA card has paid no more than the eligible share of what was kept", () => {
  const property = fc.property(basket, pick, series("line"), (items, n, steps) => {
    const { cards, lines, take } = paymentOf(items, n);
    for (const step of steps) {
      take(step);
      const kept = sumOf(lines(), (line) => (line.eligibleAmount * line.left) / line.amount);
      expect(cards()[0]!.left).toBeLessThanOrEqual(kept);
      expect(Math.min(...cards().map(({ left }) => left))).toBeGreaterThanOrEqual(0);
    }
  });
  fc.assert(property, SEEDED);
});

test("allocations that fail at any time leave the HSA card within the eligible value that is not refunded", () => {
  const property = fc.property(basket, pick, series("line", "line", "fail"), (items, n, steps) => {
    const { cards, lines, take } = paymentOf(items, n);
    for (const step of steps) {
      take(step);
      expect(cards()[0]!.left).toBeLessThanOrEqual(sumOf(lines(), (line) => line.eligibleLeft));
      expect(lines().every(({ left, eligibleLeft }) => eligibleLeft >= 0 && eligibleLeft <= left)).toBe(true);
    }
  });
  fc.assert(property, SEEDED);
});

test("with refunds by amount mixed in, no card gets back more than it paid", () => {
  const property = fc.property(basket, pick, series("line", "amount", "fail"), (items, n, steps) => {
    const { cards, take } = paymentOf(items, n);
    for (const step of steps) {
      take(step);
      expect(Math.min(...cards().map(({ left }) => left))).toBeGreaterThanOrEqual(0);
    }
  });
  fc.assert(property, SEEDED);
});

test("an unmarked card that was partly approved comes before the second card, which carried more", () => {
  const card = (amount: number, qualified: number) => ({
    amount,
    healthcare: { qualified, prescription: 0, vision: 0 },
    method: { healthcareCard: false },
  });
  expect(healthcareFirst([card(13_000, 7000), card(5000, 5000)])[0]!.amount).toBe(5000);
  expect(healthcareFirst([card(5000, 5000), card(13_000, 13_000)])[0]!.amount).toBe(5000);
});
