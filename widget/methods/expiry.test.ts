import { describe, expect, it } from "vitest";
import { expiryText, parseExpiry } from "./expiry";

describe("a typed expiry", () => {
  it.each(["08/29", "8/29", " 08 / 2029 ", "08-29", "0829", "082029", "2029-08"])("reads %j", (typed) => {
    expect(expiryText(parseExpiry(typed)!)).toBe("08/29");
  });

  it.each(["", "13/29", "00/29", "08/9", "08/1999", "129", "August"])("refuses %j", (typed) => {
    expect(parseExpiry(typed)).toBeNull();
  });
});
