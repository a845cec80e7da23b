import { z } from "zod";
import { findOrCreateCustomer } from "@/server/core/customers/customers";
import { findCustomer } from "@/server/core/customers/identify";
import type { CustomerRequest } from "@/server/core/customers/requests";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { blankable, emailAddress, readBy, requiredText, typedText } from "@/server/platform/fields";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { invalidField } from "@/server/platform/problems";
import { identifierKinds } from "./callers";

export function identifiedBy(
  merchant: Merchant,
  { identifierKind: kind, identifier }: Pick<NewCaller, "identifierKind" | "identifier">,
): CustomerRequest {
  if (!identifier) return {};
  if (!identifierKinds(merchant).some((known) => known.kind === kind))
    throw invalidField("/identifierKind", "This merchant does not use that kind of ID");
  const key = /^metadata\.(.+)/s.exec(kind)?.[1];
  return key ? { metadata: { [key]: identifier } } : { [kind]: identifier };
}

/** A guest who is added twice would have two pages, and neither would show what is open or paid on the other. */
async function sameGuest(ctx: Context, merchant: Merchant, { name, phone, email }: NewCaller): Promise<string | null> {
  if (!phone) return null;
  const [guest] = await ctx.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM customers
    WHERE guest AND "merchantId" = ${merchant.id}::uuid AND phone = ${phone} AND search_words(name) = search_words(${name})
      AND lower(email) IS NOT DISTINCT FROM coalesce(lower(${email ?? null}), lower(email))
    ORDER BY "createdAt" DESC LIMIT 1`;
  return guest?.id ?? null;
}

/**
 * Without an identifier the caller is a guest. An identifier that is taken is refused, so that a typo cannot rename
 * another patient.
 */
export async function addCaller(ctx: Context, merchant: Merchant, given: NewCaller): Promise<string> {
  const identity = identifiedBy(merchant, given);
  if (await findCustomer(ctx, merchant, identity))
    throw invalidField("/identifier", "Someone already has this ID. Search for it, or check it with the caller");
  const known = !given.identifier && (await sameGuest(ctx, merchant, given));
  if (known) return known;
  const phoneNumber = { number: given.phone };
  return (await findOrCreateCustomer(ctx, merchant, { ...identity, name: given.name, email: given.email, phoneNumber }))
    .id;
}

export const newCaller = z.object({
  name: requiredText(200),
  phone: blankable(readBy(readPhoneNumber, "must have 10 digits, or start with + and the country code")),
  email: blankable(emailAddress),
  identifierKind: z.string().max(60),
  identifier: blankable(typedText(1, 100)),
});
export type NewCaller = z.output<typeof newCaller>;
