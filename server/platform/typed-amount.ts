import { trimPasted } from "./pasted-text";

/** The most that a form takes, in cents: what one card can be charged. */
export const MAX_TYPED_CENTS = 99_999_999;

export type AmountError = "empty" | "notPositive" | "decimalComma" | "tooManyDecimals" | "tooLarge" | "malformed";
export type ParsedAmount = { ok: true; cents: number } | { ok: false; error: AmountError };

const AMOUNT = /^(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/;

/** Reads typed dollars as exact cents above zero. It refuses whatever it would have to round, cut or guess. */
export function parseAmount(typed: string, max = MAX_TYPED_CENTS): ParsedAmount {
  const text = trimPasted(typed)
    .replace(/^\$\s*/, "")
    .replace(/\s?usd$/i, "");
  if (text === "") return { ok: false, error: "empty" };
  if (/^[-−]/.test(text)) return { ok: false, error: "notPositive" };
  if (/^[\d.]*,\d{1,2}$/.test(text)) return { ok: false, error: "decimalComma" };
  const [, whole = "", fraction = ""] = AMOUNT.exec(text) ?? [];
  if (whole === "" && fraction === "") return { ok: false, error: "malformed" };
  if (fraction.length > 2) return { ok: false, error: "tooManyDecimals" };
  const cents = Number(whole.replaceAll(",", "") + fraction.padEnd(2, "0"));
  if (cents === 0) return { ok: false, error: "notPositive" };
  return cents > max ? { ok: false, error: "tooLarge" } : { ok: true, cents };
}

/** What a bank prints around a figure: its currency, and whether it is a credit or a debit. */
const STATEMENT_MARKS = /us\$|usd|[$+\-−–()"“”]|(?:cr|dr)\.?$/gi;

/**
 * The cents of an amount that is copied from a bank statement, without its sign. It is only for searching, where a wrong
 * guess costs nothing, so it also takes "4 211,37" and "4.211,37".
 */
export function readStatementAmount(typed: string): number | null {
  const plain = trimPasted(typed.normalize("NFKC"));
  // A dash between digits makes it a day or a phone number.
  if (/\d[-−–]\d/.test(plain)) return null;
  const figure = plain
    .replace(STATEMENT_MARKS, "")
    .trim()
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");
  const withPoint = /,\d{1,2}$/.test(figure) ? figure.replaceAll(".", "").replace(",", ".") : figure;
  const amount = parseAmount(withPoint, Number.MAX_SAFE_INTEGER / 100);
  return amount.ok ? amount.cents : null;
}
