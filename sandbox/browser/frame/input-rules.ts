/** How each field is formatted and checked. Nothing here touches the page. */
import { isRoutingNumber, passesLuhn } from "../../check-digits";
import type { Texts } from "./texts";

export type Fault = Extract<keyof Texts, `incomplete_${string}` | `invalid_${string}`>;

const FOURS = [4, 4, 4, 4, 3];

const BRANDS = {
  visa: { name: "Visa", prefix: /^4/, lengths: [16], groups: FOURS },
  mastercard: { name: "Mastercard", prefix: /^(5[1-5]|2[2-7])/, lengths: [16], groups: FOURS },
  amex: { name: "American Express", prefix: /^3[47]/, lengths: [15], groups: [4, 6, 5] },
  discover: { name: "Discover", prefix: /^(60|64|65)/, lengths: [16], groups: FOURS },
  diners: { name: "Diners Club", prefix: /^3[0689]/, lengths: [14, 16], groups: FOURS },
  jcb: { name: "JCB", prefix: /^35/, lengths: [16], groups: FOURS },
  unionpay: { name: "UnionPay", prefix: /^(62|81)/, lengths: [16, 19], groups: FOURS },
  unknown: { name: "", prefix: /^/, lengths: [16], groups: FOURS },
};

export type Brand = keyof typeof BRANDS;

/** Full-width digits, as some keyboards type them, count too. */
export function digitsOf(text: string): string {
  return text.normalize("NFKC").replace(/\D/g, "");
}

export function brandOf(number: string): Brand {
  const digits = digitsOf(number);
  return (Object.keys(BRANDS) as Brand[]).find((brand) => BRANDS[brand].prefix.test(digits)) ?? "unknown";
}

export function knownBrand(name: string): Brand {
  return Object.hasOwn(BRANDS, name) ? (name as Brand) : "unknown";
}

export function brandName(brand: Brand): string {
  return BRANDS[brand].name;
}

export function formatCardNumber(text: string): string {
  const { lengths, groups } = BRANDS[brandOf(text)];
  const digits = digitsOf(text).slice(0, Math.max(...lengths));
  let end = 0;
  return groups
    .map((size) => digits.slice(end, (end += size)))
    .join(" ")
    .trim();
}

export function checkCardNumber(text: string): Fault | null {
  const digits = digitsOf(text);
  const brand = brandOf(digits);
  const { lengths } = BRANDS[brand];
  if (brand === "unknown" && digits.length >= 4) return "invalid_number";
  if (lengths.includes(digits.length) && passesLuhn(digits)) return null;
  return digits.length < Math.max(...lengths) ? "incomplete_number" : "invalid_number";
}

/** Takes what people type and what browsers fill in: `430`, `4/30`, `04/2030`, `2030-04`. */
export function formatExpiry(text: string, caretAtEnd = true): string {
  const plain = text.normalize("NFKC").trim();
  const iso = /^\d\d(\d\d)-(\d\d)/.exec(plain);
  if (iso) return `${iso[2]} / ${iso[1]}`;

  const [first = "", ...rest] = plain.split(/[/.-]/).map(digitsOf);
  const monthIsOneDigit = rest.length > 0 ? /^[1-9]$/.test(first) : /^[2-9]/.test(first);
  // While the month is being corrected, a zero in front would be in the way.
  const digits = monthIsOneDigit && caretAtEnd ? `0${first}` : first;
  const month = digits.slice(0, 2);
  const year = (digits.slice(2) + rest.join("")).replace(/^20(?=\d\d$)/, "");
  // "203" may be the start of "2030".
  const shownYear = year.slice(0, year.startsWith("20") ? 3 : 2);
  return month.length === 2 || shownYear ? `${month} / ${shownYear}` : month;
}

export function parseExpiry(text: string): { month: number; year: number } | null {
  const parts = /^(\d\d?) \/ (\d\d)$/.exec(text);
  return parts && { month: Number(parts[1]), year: 2000 + Number(parts[2]) };
}

const MAX_VALIDITY_YEARS = 50;

export function checkExpiry(text: string, today = new Date()): Fault | null {
  if (/^(00|1[3-9]|[2-9]\d)/.test(text)) return "invalid_expiry_month";
  const date = parseExpiry(text);
  if (!date) return "incomplete_expiry";
  if (date.month === 0) return "invalid_expiry_month";
  const yearsLeft = date.year - today.getFullYear();
  if (yearsLeft < 0) return "invalid_expiry_year_past";
  if (yearsLeft > MAX_VALIDITY_YEARS) return "invalid_expiry_year";
  return yearsLeft === 0 && date.month <= today.getMonth() ? "invalid_expiry_month_past" : null;
}

export function cvcLength(brand: Brand): number {
  return brand === "amex" || brand === "unknown" ? 4 : 3;
}

export function checkCvc(text: string, brand: Brand): Fault | null {
  if (text.length > cvcLength(brand)) return "invalid_cvc";
  return text.length < (brand === "amex" ? 4 : 3) ? "incomplete_cvc" : null;
}

export function checkRoutingNumber(text: string): Fault | null {
  if (text.length < 9) return "incomplete_routing_number";
  return isRoutingNumber(text) && Number(text) > 0 ? null : "invalid_routing_number";
}

/** The place in `formatted` that has `count` digits before it. */
export function caretAfterDigits(formatted: string, count: number): number {
  return new RegExp(`^(\\D*\\d){0,${count}}`).exec(formatted)?.[0].length ?? 0;
}
