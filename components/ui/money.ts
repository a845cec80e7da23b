/** The most that one payment can be, in cents. */
export const MAX_CENTS = 99_999_999;

const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });

/** 125000 is "$1,250.00", in English and in the Spanish of the United States alike. */
export function formatMoney(cents: number): string {
  return dollars.format(cents / 100);
}

/** 125000 is "1250.00": the text to put in an amount field. */
export function amountText(cents: number): string {
  return (cents / 100).toFixed(2);
}

export type AmountError = "empty" | "notPositive" | "decimalComma" | "tooManyDecimals" | "tooLarge" | "malformed";
export type ParsedAmount = { ok: true; cents: number } | { ok: false; error: AmountError };

const AMOUNT = /^(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/;

/** Reads typed dollars as exact cents above zero. It refuses whatever it would have to round, cut or guess. */
export function parseAmount(typed: string): ParsedAmount {
  const text = typed.trim().replace(/^\$\s*/, "");
  if (text === "") return { ok: false, error: "empty" };
  if (/^[-−]/.test(text)) return { ok: false, error: "notPositive" };
  if (/^[\d.]*,\d{1,2}$/.test(text)) return { ok: false, error: "decimalComma" };
  const [, whole = "", fraction = ""] = AMOUNT.exec(text) ?? [];
  if (whole === "" && fraction === "") return { ok: false, error: "malformed" };
  if (fraction.length > 2) return { ok: false, error: "tooManyDecimals" };
  const cents = Number(whole.replaceAll(",", "") + fraction.padEnd(2, "0"));
  if (cents === 0) return { ok: false, error: "notPositive" };
  return cents > MAX_CENTS ? { ok: false, error: "tooLarge" } : { ok: true, cents };
}
