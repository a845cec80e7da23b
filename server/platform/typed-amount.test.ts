import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { amountText, formatMoney } from "@/components/ui/money";
import { MAX_TYPED_CENTS, parseAmount } from "./typed-amount";

describe("parseAmount", () => {
  it.each([
    ["$19.99", 1999],
    ["1,250.00", 125000],
    [" 5 ", 500],
    [".5", 50],
    ["5.", 500],
    ["$ 0.07", 7],
    ["1.15", 115],
    ["\u200e$12.50\u00a0USD", 1250],
    ["999,999.99", MAX_TYPED_CENTS],
  ])("reads %j as %i cents", (typed, cents) => {
    expect(parseAmount(typed)).toEqual({ ok: true, cents });
  });

  it.each([
    ["", "empty"],
    ["$", "empty"],
    ["6,95", "decimalComma"],
    ["1.250,00", "decimalComma"],
    ["1e3", "malformed"],
    ["0,500", "malformed"],
    ["12,34,567", "malformed"],
    ["1 250", "malformed"],
    ["1.2.3", "malformed"],
    [".", "malformed"],
    ["0x10", "malformed"],
    ["10.005", "tooManyDecimals"],
    ["-5", "notPositive"],
    ["-$5", "notPositive"],
    ["0.00", "notPositive"],
    ["1000000", "tooLarge"],
    ["9".repeat(400), "tooLarge"],
  ])("refuses %j as %s", (typed, error) => {
    expect(parseAmount(typed)).toEqual({ ok: false, error });
  });

  it("reads back every amount that we print", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: MAX_TYPED_CENTS }), (cents) => {
        expect(parseAmount(formatMoney(cents))).toEqual({ ok: true, cents });
        expect(parseAmount(amountText(cents))).toEqual({ ok: true, cents });
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
