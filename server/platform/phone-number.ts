import { parsePhoneNumberFromString } from "libphonenumber-js/min";
import { trimPasted } from "./pasted-text";

/** The library is large, so a screen that shoppers load must import this file on demand. */

export const MAX_PHONE_LENGTH = 30;

/** The number in E.164, or null if no phone can have it. A `+` in the number wins over `countryCode`. */
export function readPhoneNumber(typed: string, countryCode = "1"): string | null {
  const number = trimPasted(typed.normalize("NFKC")).replace(/^tel:/i, "").replace(/^\(\+/, "+(");
  const code = countryCode.replace("+", "");
  const whole = number.startsWith("+") || code === "1" ? number : `+${code} ${number}`;
  const phone = parsePhoneNumberFromString(whole, { defaultCountry: "US", extract: false });
  if (!phone?.isPossible() || phone.ext) return null;
  return /^\+1[01]/.test(phone.number) ? null : phone.number;
}
