import fc from "fast-check";
import { expect, test } from "vitest";
import { splitHealthcareAmounts } from "./healthcare";

const amount = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 50_000_000 }));

const cases = fc.tuple(amount, amount).chain(([first, second]) =>
  fc.nat(first + second).chain((qualified) =>
    fc.record({
      shares: fc.constant<[number, number]>([first, second]),
      total: fc.record({
        qualified: fc.constant(qualified),
        prescription: fc.nat(qualified),
        vision: fc.nat(first + second - qualified),
      }),
      takesFirst: fc.constantFrom<0 | 1 | null>(0, 1, null),
    }),
  ),
);

test("each figure sums exactly, and each card keeps both rules", () => {
  fc.assert(
    fc.property(cases, ({ shares, total, takesFirst }) => {
      const parts = splitHealthcareAmounts(total, shares, takesFirst);
      for (const figure of ["qualified", "prescription", "vision"] as const)
        expect(parts[0][figure] + parts[1][figure]).toBe(total[figure]);
      parts.forEach((part, index) => {
        expect(Object.values(part).every((cents) => Number.isInteger(cents) && cents >= 0)).toBe(true);
        expect(part.qualified + part.vision).toBeLessThanOrEqual(shares[index]!);
        expect(part.prescription).toBeLessThanOrEqual(part.qualified);
      });
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("the card that goes first takes all that is eligible, up to its amount", () => {
  fc.assert(
    fc.property(cases, ({ shares, total, takesFirst }) => {
      const index = takesFirst ?? 0;
      const { qualified, vision } = splitHealthcareAmounts(total, shares, index)[index];
      expect(qualified + vision).toBe(Math.min(total.qualified + total.vision, shares[index]));
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test("otherwise the figures follow the amounts", () => {
  expect(splitHealthcareAmounts({ qualified: 8000, prescription: 4000, vision: 1000 }, [7500, 2500], null)).toEqual([
    { qualified: 6000, prescription: 3000, vision: 750 },
    { qualified: 2000, prescription: 1000, vision: 250 },
  ]);
});
