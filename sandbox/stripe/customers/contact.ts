import type Stripe from "stripe";
import { z } from "zod";
import { clearableText, updated } from "../requests/params";
import type { Contact } from "../core/records";
import { invalidRequest } from "../errors";

const ADDRESS_FIELDS = ["city", "country", "line1", "line2", "postal_code", "state"] as const;

export const contactParams = z.strictObject({
  name: clearableText,
  email: clearableText,
  phone: clearableText,
  address: z
    .union([z.literal(""), z.partialRecord(z.enum(ADDRESS_FIELDS), z.string())], "must be a hash of address fields")
    .optional(),
});

export function mergeContact(current: Contact = {}, sent: z.output<typeof contactParams> = {}): Contact {
  if (sent.email && !/^[^\s@]+@[^\s@]+$/.test(sent.email)) {
    throw invalidRequest("Invalid email address.", { code: "email_invalid", param: "email" });
  }
  return {
    name: updated(current.name, sent.name),
    email: updated(current.email, sent.email),
    phone: updated(current.phone, sent.phone),
    address: updated(current.address, sent.address && { ...current.address, ...sent.address }),
  };
}

export function renderAddress(address: Contact["address"] = {}): Stripe.Address {
  return {
    city: address.city || null,
    country: address.country || null,
    line1: address.line1 || null,
    line2: address.line2 || null,
    postal_code: address.postal_code || null,
    state: address.state || null,
  };
}
