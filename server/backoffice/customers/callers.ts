import { parsePhoneNumberFromString } from "libphonenumber-js/min";
import { z } from "zod";
import type { Customer, CustomerIdentifier, Prisma } from "@/prisma/generated/client";
import { findOrCreateCustomer } from "@/server/core/customers/customers";
import { findCustomer, visibleTo } from "@/server/core/customers/identify";
import type { CustomerRequest } from "@/server/core/customers/requests";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { blankable, text } from "@/server/platform/fields";
import { isUuid } from "@/server/platform/ids";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { invalidField } from "@/server/platform/problems";
import { escapeLike } from "@/server/platform/sql";

const MAX_MATCHES = 8;

export interface Caller {
  id: string;
  guest: boolean;
  name: string | null;
  email: string | null;
  phone: string | null;
  zip5: string | null;
  identifiers: { label: string; value: string }[];
}

/** The ways in which this merchant can name a customer, its own first. */
export function identifierKinds(merchant: Merchant): { kind: string; label: string }[] {
  const words = (key: string): string =>
    key
      .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
      .replace(/\bid\b/i, "ID")
      .replace(/^./, (first) => first.toUpperCase());
  return [
    ...merchant.customerMetadataKeys.map((key) => ({ kind: `metadata.${key}`, label: words(key) })),
    { kind: "enterpriseIdentifier", label: "Enterprise ID" },
    { kind: "hsid", label: "HSID" },
  ];
}

/** A customer shared by a group also holds the identifiers of its other merchants, which are theirs alone. */
function ownIdentifiers(merchant: Merchant): { scopeId: { in: string[] } } {
  return { scopeId: { in: [merchant.id, merchant.groupId] } };
}

function callerView(merchant: Merchant, customer: Customer & { identifiers: CustomerIdentifier[] }): Caller {
  const { id, guest, name, email, phone, zip5 } = customer;
  const identifiers = identifierKinds(merchant).flatMap(({ kind, label }) =>
    customer.identifiers.filter((held) => held.kind === kind).map(({ value }) => ({ label, value })),
  );
  return { id, guest, name, email, phone, zip5, identifiers };
}

/** An agent types a name as it sounds, so accents and apostrophes count for nothing on either side. */
const UNHEARD = "[\u0300-\u036f'’]";

async function idsByName(ctx: Context, merchant: Merchant, query: string): Promise<string[]> {
  const words = query
    .normalize("NFD")
    .replace(new RegExp(UNHEARD, "g"), "")
    .match(/[^\s,]+/g);
  if (!words) return [];
  const rows = await ctx.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM customers
    WHERE "groupId" = ${merchant.groupId}::uuid AND NOT guest AND (shared OR "merchantId" = ${merchant.id}::uuid)
      AND regexp_replace(normalize(name, NFD), ${UNHEARD}, '', 'g') ILIKE ALL (${words.map((word) => `%${escapeLike(word)}%`)}::text[])
    ORDER BY name, id LIMIT ${MAX_MATCHES + 1}`;
  return rows.map(({ id }) => id);
}

async function matching(ctx: Context, merchant: Merchant, query: string): Promise<Prisma.CustomerWhereInput> {
  const digits = /^[\d\s()+.-]+$/.test(query) ? query.replace(/\D/g, "") : "";
  const value = { in: [query, query.toLowerCase(), query.toUpperCase()] };
  return {
    OR: [
      { id: { in: await idsByName(ctx, merchant, query) } },
      { email: { startsWith: escapeLike(query), mode: "insensitive" } },
      { identifiers: { some: { ...ownIdentifiers(merchant), value } } },
      ...(digits.length >= 4 ? [{ phone: { contains: digits } }] : []),
    ],
  };
}

/** By any words of the name, the start of the e-mail address, a part of the phone number, or a whole identifier. Guests are not kept track of. */
export async function findCallers(
  ctx: Context,
  merchant: Merchant,
  query: string,
): Promise<{ callers: Caller[]; hasMore: boolean }> {
  const customers = await ctx.db.customer.findMany({
    where: {
      guest: false,
      groupId: merchant.groupId,
      AND: [visibleTo(merchant), await matching(ctx, merchant, query)],
    },
    include: { identifiers: { where: ownIdentifiers(merchant) } },
    orderBy: [{ name: "asc" }, { id: "asc" }],
    take: MAX_MATCHES + 1,
  });
  const callers = customers.slice(0, MAX_MATCHES).map((customer) => callerView(merchant, customer));
  return { callers, hasMore: customers.length > MAX_MATCHES };
}

export async function findCaller(ctx: Context, merchant: Merchant, id: string): Promise<Caller | null> {
  const include = { identifiers: { where: ownIdentifiers(merchant) } };
  const customer = isUuid(id) && (await ctx.db.customer.findFirst({ where: { id, ...visibleTo(merchant) }, include }));
  return customer ? callerView(merchant, customer) : null;
}

function identifiedBy(merchant: Merchant, { identifierKind: kind, identifier }: NewCaller): CustomerRequest {
  if (!identifier) return {};
  if (!identifierKinds(merchant).some((known) => known.kind === kind))
    throw invalidField("/identifierKind", "This merchant does not use that kind of ID");
  const key = /^metadata\.(.+)/s.exec(kind)?.[1];
  return key ? { metadata: { [key]: identifier } } : { [kind]: identifier };
}

/** Without an identifier the caller is a guest. One that is taken is refused: a slip must not rename another patient. */
export async function addCaller(ctx: Context, merchant: Merchant, given: NewCaller): Promise<string> {
  const identity = identifiedBy(merchant, given);
  if (await findCustomer(ctx.db, merchant, identity))
    throw invalidField("/identifier", "Someone already has this ID. Search for it, or check it with the caller");
  const phone = parsePhoneNumberFromString(given.phone ?? "");
  const phoneNumber = phone && { countryCode: phone.countryCallingCode, number: phone.nationalNumber };
  return (await findOrCreateCustomer(ctx, merchant, { ...identity, name: given.name, email: given.email, phoneNumber }))
    .id;
}

export const newCaller = z.object({
  name: z.string().trim().min(1, "is required").pipe(text(1, 200)),
  phone: blankable(
    z.string().transform(readPhoneNumber).pipe(z.string("must have 10 digits, or start with + and the country code")),
  ),
  email: blankable(z.email("must look like name@example.com").max(254)),
  identifierKind: z.string().max(60),
  identifier: blankable(text(1, 100)),
});
export type NewCaller = z.output<typeof newCaller>;
