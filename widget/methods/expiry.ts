export interface Expiry {
  month: number;
  year: number;
}

export function expiryText({ month, year }: Expiry): string {
  return `${String(month).padStart(2, "0")}/${String(year).slice(-2)}`;
}

/** Reads 08/29, 8/2029, 08-29 and 0829, and a browser's autofill of 2029-08. */
export function parseExpiry(typed: string): Expiry | null {
  const text = typed.trim().replace(/^(20\d\d)-(\d\d)$/, "$2/$1");
  const [, month, year] =
    /^(0?[1-9]|1[0-2])\s*[/. -]\s*(?:20)?(\d\d)$/.exec(text) ?? /^(0[1-9]|1[0-2])(?:20)?(\d\d)$/.exec(text) ?? [];
  return month && year ? { month: Number(month), year: 2000 + Number(year) } : null;
}
