import fc from "fast-check";
import { expect, test } from "vitest";
import * as rules from "./input-rules";

test.each([
  ["4242424242424242", "visa", "4242 4242 4242 4242"],
  ["5555-5555-5555-4444", "mastercard", "5555 5555 5555 4444"],
  ["2223003122003222", "mastercard", "2223 0031 2200 3222"],
  [" 378282246310005\n", "amex", "3782 822463 10005"],
  ["6011111111111117", "discover", "6011 1111 1111 1117"],
  ["3056930009020004", "diners", "3056 9300 0902 0004"],
  ["36227206271667", "diners", "3622 7206 2716 67"],
  ["3566002020360505", "jcb", "3566 0020 2036 0505"],
  ["6205500000000000004", "unionpay", "6205 5000 0000 0000 004"],
  ["４２４２４２４２４２４２４２４２", "visa", "4242 4242 4242 4242"],
])("%j is a valid %s number", (typed, brand, shown) => {
  expect(rules.brandOf(typed)).toBe(brand);
  expect(rules.formatCardNumber(typed)).toBe(shown);
  expect(rules.checkCardNumber(shown)).toBeNull();
});

test.each([
  ["", "incomplete_number"],
  ["4242 4242", "incomplete_number"],
  ["4242 4242 4242 4241", "invalid_number"],
  ["1234", "invalid_number"],
])("the number %j is refused as %s", (typed, fault) => {
  expect(rules.checkCardNumber(typed)).toBe(fault);
});

test.each(["430", "0430", "4/30", "04/30", "04 / 30", "04/2030", "042030", "4-2030"])(
  "%j, pasted or typed key by key, is April 2030",
  (text) => {
    expect(rules.formatExpiry(text)).toBe("04 / 30");
    expect(text.split("").reduce((shown, key) => rules.formatExpiry(shown + key), "")).toBe("04 / 30");
  },
);

test("a month as browsers store it is understood", () => {
  expect(rules.formatExpiry("2030-04")).toBe("04 / 30");
});

test("a month that is being corrected leaves the year alone", () => {
  expect(rules.formatExpiry("1 / 30", false)).toBe("1 / 30");
  expect(rules.formatExpiry(" / 30", false)).toBe(" / 30");
  expect(rules.formatExpiry("1/")).toBe("01 / ");
});

test.each([
  ["06 / 30", null],
  ["05 / 30", "invalid_expiry_month_past"],
  ["12 / 29", "invalid_expiry_year_past"],
  ["01 / 99", "invalid_expiry_year"],
  ["13 / ", "invalid_expiry_month"],
  ["00 / 31", "invalid_expiry_month"],
  ["06 / 3", "incomplete_expiry"],
])("in June 2030, the expiry %j gives %s", (text, fault) => {
  expect(rules.checkExpiry(text, new Date(2030, 5, 30))).toBe(fault);
});

test("a security code has four digits on American Express and three elsewhere", () => {
  expect(rules.checkCvc("123", "amex")).toBe("incomplete_cvc");
  expect(rules.checkCvc("1234", "amex")).toBeNull();
  expect(rules.checkCvc("123", "visa")).toBeNull();
  expect(rules.checkCvc("1234", "visa")).toBe("invalid_cvc");
});

test("a routing number is held to its check digit", () => {
  expect(rules.checkRoutingNumber("110000000")).toBeNull();
  expect(rules.checkRoutingNumber("110000001")).toBe("invalid_routing_number");
  expect(rules.checkRoutingNumber("000000000")).toBe("invalid_routing_number");
  expect(rules.checkRoutingNumber("11000")).toBe("incomplete_routing_number");
});

test("formatting a number keeps its digits in order, and the caret after the same digit", () => {
  const typing = fc.tuple(fc.stringMatching(/^[\d -]{0,15}$/), fc.nat(15));
  fc.assert(
    fc.property(typing, ([text, caret]) => {
      const shown = rules.formatCardNumber(text);
      const before = rules.digitsOf(text.slice(0, caret));
      expect(rules.digitsOf(shown)).toBe(rules.digitsOf(text));
      expect(rules.digitsOf(shown.slice(0, rules.caretAfterDigits(shown, before.length)))).toBe(before);
    }),
    { seed: 1 },
  );
});
