import type { Consent } from "./consent";

/** How a stored consent reads. The dashboard runs this too, so this file imports only types. */

/** All that the payer agreed to. */
export function agreedText({ merchantConsentText, authorizationText }: Consent): string | null {
  return [merchantConsentText, authorizationText].filter(Boolean).join(" ") || null;
}

export function callerNumberOf({ collectionDetails }: Consent): string | undefined {
  const given = collectionDetails.tel?.inboundPhoneNumber;
  if (typeof given !== "object") return given;
  return given.countryCode ? `+${given.countryCode.replace("+", "")} ${given.number}` : given.number;
}
