import { expect, test } from "vitest";
import { holdsCardNumber } from "./card-number";
import { readEmailAddress } from "./email-address";
import { trimPasted } from "./pasted-text";
import { readPhoneNumber } from "./phone-number";
import { readPostcode } from "./postcode";
import { readDay } from "./typed-day";

test("pasted text loses the unseen marks around it, and none that belong to it", () => {
  const name = "می\u200cنا 🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}";
  expect([trimPasted(`\ufeff\u202a${name}\u202c\n`), trimPasted(" \u200b")]).toEqual([name, ""]);
});

test.each([
  ["3/9/2027", "2027-03-09"],
  ["\u200e2027-03-09 ", "2027-03-09"],
  ["02.29.2028", "2028-02-29"],
  ["2/29/2027", null],
  ["31/12/2027", null],
  ["3/9/27", null],
  ["2027", null],
])("the day %j is %s", (typed, read) => {
  expect(readDay(typed)).toBe(read);
});

test.each([
  ["1-612-555-0142", "1", "+16125550142"],
  ["\u202a(612) 555\u20110142\u202c", "1", "+16125550142"],
  ["tel:+1.612.555.0142", "44", "+16125550142"],
  ["(+1) 612 555 0142", "1", "+16125550142"],
  ["+116125550142", "1", "+16125550142"],
  ["020 7946 0958", "+44", "+442079460958"],
  ["011 44 20 7946 0958", "1", "+442079460958"],
  ["555-0142", "1", null],
  ["612-555-0142 x12", "1", null],
])("the phone %j in country %s is %s", (typed, countryCode, read) => {
  expect(readPhoneNumber(typed, countryCode)).toBe(read);
});

test.each([
  [" Pat+bills@Example.com\u200b", "Pat+bills@Example.com"],
  ["<mailto:o’brien&co@example.com>", "o'brien&co@example.com"],
  ["josé@clínica.example", "josé@clínica.example"],
  ["pat,lee@example.com", null],
  ["pat@example.com\r\nBcc: lee@example.com", null],
  ["pat@example", null],
  ["pat@example..com", null],
])("the address %j is %s", (typed, read) => {
  expect(readEmailAddress(typed)).toBe(read);
});

test.each([
  [" 05401 ", "05401"],
  ["55401 1234", "55401-1234"],
  ["554011234", "55401-1234"],
  ["k1a 0b1", "K1A 0B1"],
  ["SW1A 1AA", "SW1A 1AA"],
  ["5401", null],
  ["554011", null],
])("the postcode %j is %s", (typed, read) => {
  expect(readPostcode(typed)).toBe(read);
});

test.each([
  ["4242 4242 4242 4242", true],
  ["visa4242424242424242", true],
  ["Amex 3782-822463-10005", true],
  ["2 cards: 2026 5555.5555.5555.4444 12/28 123", true],
  ["４２４２４２４２４２４２４２４２", true],
  ["42 42 42 42 42 42 42 42", true],
  ["Visa 4242", false],
  ["4242 4242 4242 4241", false],
  ["Claim 1000000000000008", false],
  ["412-555-0142, 612-555-0199", false],
])("%j holds a card number: %s", (text, holds) => {
  expect(holdsCardNumber(text)).toBe(holds);
});
