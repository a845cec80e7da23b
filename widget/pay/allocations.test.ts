import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eligibleShareOf } from "@/server/core/payments/healthcare";
import { parseAllocations } from "./allocations";

describe("the allocations of a split", () => {
  it("give the rest to the side that wasn't typed", () => {
    expect(parseAllocations({ side: 0, text: "60" }, 10_000, 50)).toEqual({ ok: true, cents: [6000, 4000] });
    expect(parseAllocations({ side: 1, text: "$19.99" }, 10_000, 50)).toEqual({ ok: true, cents: [8001, 1999] });
  });

  it.each([
    ["0.49", "belowMinimum"],
    ["99.51", "leavesTooLittle"],
    ["100", "leavesTooLittle"],
    ["99999999", "leavesTooLittle"],
    ["6,95", "decimalComma"],
  ])("refuse %s as %s", (text, error) => {
    expect(parseAllocations({ side: 0, text }, 10_000, 50)).toEqual({ ok: false, error });
  });

  it("sum to the bill and respect the minimum, whatever is typed", () => {
    const text = fc.stringMatching(/^\$?\d{0,3}[.,]?\d{0,3}$/);
    const results = fc
      .sample(fc.tuple(text, fc.constantFrom(0 as const, 1 as const)), { seed: 1, numRuns: 1000 })
      .map(([text, side]) => parseAllocations({ side, text }, 30_001, 50))
      .flatMap((allocations) => (allocations.ok ? [allocations.cents] : []));
    expect(results.length).toBeGreaterThan(100);
    expect(results.filter(([first, second]) => first + second !== 30_001 || Math.min(first, second) < 50)).toEqual([]);
  });

  it("offer the HSA/FSA split only when both cards have something to pay, and raise a tiny rest to the minimum", () => {
    expect([0, 30, 6000, 9980, 10_000].map((eligible) => eligibleShareOf(eligible, 10_000, 50))).toEqual([
      null,
      null,
      6000,
      9950,
      null,
    ]);
  });
});
