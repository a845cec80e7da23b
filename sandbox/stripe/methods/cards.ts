import { z } from "zod";
import { passesLuhn } from "../../check-digits";
import { integer, text } from "../requests/params";
import type { Account } from "../core/account";
import { HOUR_SECONDS } from "../core/clock";
import { fingerprint } from "../core/ids";
import type { CardRecord } from "../core/records";
import { cardError, missingParameter, noSuch } from "../errors";
import { TEST_CARDS } from "../test-data/test-cards";

const MAX_YEARS_AHEAD = 50;
const BRANDS: [brand: string, pattern: RegExp][] = [
  ["visa", /^4(\d{12}|\d{15}|\d{18})$/],
  ["mastercard", /^(5[1-5]|2[2-7])\d{14}$/],
  ["amex", /^3[47]\d{13}$/],
  ["discover", /^(6011|64[4-9]\d|65\d\d)\d{12,15}$/],
  ["diners", /^3(0[0-5]|[689]\d)\d{11,16}$/],
  ["jcb", /^35\d{14,17}$/],
  ["unionpay", /^(62|81)\d{14,17}$/],
];

export const cardParams = z
  .strictObject({
    number: text,
    exp_month: integer,
    exp_year: integer,
    cvc: z.string(),
    token: text,
    wallet: z.strictObject({ type: z.enum(["apple_pay", "google_pay"]) }),
  })
  .partial();

type CardParams = z.output<typeof cardParams>;

/** A new, unsaved card. Of its number only the last four digits and a fingerprint are kept. */
export function newCard(account: Account, params: CardParams): CardRecord {
  if (params.token) return tokenCard(account, params.token);
  if (params.number === undefined) throw missingParameter("card[number]");
  if (params.exp_month === undefined) throw missingParameter("card[exp_month]");
  if (params.exp_year === undefined) throw missingParameter("card[exp_year]");
  const number = params.number.replace(/[ -]/g, "");
  const brand = brandOf(number);
  const expiry = checkExpiry(params.exp_month, params.exp_year);
  if (params.cvc && !/^\d{3,4}$/.test(params.cvc)) {
    throw cardError("invalid_cvc", "Your card's security code is invalid.", "cvc");
  }
  const testCard = TEST_CARDS.find((card) => card.number === number);
  return {
    ...account.stamp("pm"),
    object: "payment_method",
    type: "card",
    brand,
    funding: testCard?.funding ?? "credit",
    last4: number.slice(-4),
    fingerprint: fingerprint(account.secretKey, number),
    ...expiry,
    hasCvc: Boolean(params.cvc),
    wallet: params.wallet?.type,
    behavior: testCard?.behavior,
  };
}

/** The test card with this name, good for some years yet. */
export function namedCard(account: Account, name: string): CardRecord | undefined {
  const number = TEST_CARDS.find((card) => card.names.includes(name))?.number;
  const year = new Date(account.clock.nowMs()).getUTCFullYear() + 3;
  return number ? newCard(account, { number, exp_month: 12, exp_year: year, cvc: "123" }) : undefined;
}

/** A date whose UTC fields are those of American Samoa, the last place in the US where a month ends. */
export function westernmostDate(nowMs: number): Date {
  return new Date(nowMs - 11 * HOUR_SECONDS * 1000);
}

/** Expiry is checked against the real date, because whoever types a card does not know the sandbox's clock. */
export function checkExpiry(expMonth: number, year: number): { expMonth: number; expYear: number } {
  const today = westernmostDate(Date.now());
  const expYear = year >= 0 && year < 100 ? 2000 + year : year;
  const yearsAhead = expYear - today.getUTCFullYear();
  if (expMonth < 1 || expMonth > 12 || (yearsAhead === 0 && expMonth <= today.getUTCMonth())) {
    throw cardError("invalid_expiry_month", "Your card's expiration month is invalid.", "exp_month");
  }
  if (yearsAhead < 0 || yearsAhead > MAX_YEARS_AHEAD) {
    throw cardError("invalid_expiry_year", "Your card's expiration year is invalid.", "exp_year");
  }
  return { expMonth, expYear };
}

function tokenCard(account: Account, token: string): CardRecord {
  const card = token.startsWith("tok_") ? namedCard(account, token.slice("tok_".length)) : undefined;
  if (!card) throw noSuch("token", token, "card[token]");
  return card;
}

function brandOf(number: string): string {
  const brand = BRANDS.find(([, pattern]) => pattern.test(number))?.[0];
  if (!/^\d+$/.test(number)) throw cardError("invalid_number", "Your card number is invalid.", "number");
  if (!brand || !passesLuhn(number)) throw cardError("incorrect_number", "Your card number is incorrect.", "number");
  return brand;
}
