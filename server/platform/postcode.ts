import { trimPasted } from "./pasted-text";

/** The widget reads postcodes too, so this file stays small. */

/** A ZIP code as `55401` or `55401-1234`, or null. */
export function readZipCode(typed: string): string | null {
  const [, zip, plusFour] = /^(\d{5})(?:\s?\p{Pd}?\s?(\d{4}))?$/u.exec(trimPasted(typed.normalize("NFKC"))) ?? [];
  return zip ? [zip, plusFour].filter(Boolean).join("-") : null;
}

/** A card's billing postcode. The processor's fields also ask for one on Canadian and British cards. */
export function readPostcode(typed: string): string | null {
  const code = trimPasted(typed).toUpperCase();
  return readZipCode(code) ?? (/^[A-Z]{1,2}\d[A-Z\d]?[ -]?\d[A-Z][A-Z\d]$/.test(code) ? code : null);
}
