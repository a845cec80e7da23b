import { parsePhoneNumberFromString } from "libphonenumber-js/min";

/** The number in E.164, or null if no phone can have it. Without a `+`, it is read as North American. */
export function readPhoneNumber(typed: string): string | null {
  const phone = parsePhoneNumberFromString(typed.trim(), { defaultCountry: "US", extract: false });
  if (!phone?.isPossible() || phone.ext) return null;
  return /^\+1[01]/.test(phone.number) ? null : phone.number;
}
