import type { CustomerRequest } from "./requests";

/** Absent fields are undefined, which leaves what is stored as it is. */
export function contactOf(
  request: CustomerRequest | undefined,
): Record<"name" | "email" | "phone" | "zip5", string | undefined> {
  const { name, firstName, lastName, email, phoneNumber: phone, zip5 } = request ?? {};
  return {
    name: name?.trim() || [firstName, lastName].filter(Boolean).join(" ").trim() || undefined,
    email: email?.trim() || undefined,
    phone: phone && `+${`${phone.countryCode ?? "1"}${phone.number}`.replace(/\D/g, "")}`,
    zip5,
  };
}
