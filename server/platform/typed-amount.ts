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
