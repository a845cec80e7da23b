import type { Customer, CustomerIdentifier, Prisma } from "@/prisma/generated/client";
import { identifiersVisibleTo, visibleTo } from "@/server/core/customers/identify";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { escapeLike } from "@/server/platform/sql";
import { readSearch } from "../lists/search";

const MAX_MATCHES = 8;

/** A customer as the agent console shows them, while they are on the phone. */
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
  const labelOf = (key: string): string =>
    key
      .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
      .replace(/\bid\b/i, "ID")
      .replace(/^./, (first) => first.toUpperCase());
  return [
    ...merchant.customerMetadataKeys.map((key) => ({ kind: `metadata.${key}`, label: labelOf(key) })),
    { kind: "enterpriseIdentifier", label: "Enterprise ID" },
    { kind: "hsid", label: "HSID" },
  ];
}

function callerView(merchant: Merchant, customer: Customer & { identifiers: CustomerIdentifier[] }): Caller {
  const { id, guest, name, email, phone, zip5 } = customer;
  const identifiers = identifierKinds(merchant).flatMap(({ kind, label }) =>
    customer.identifiers.filter((each) => each.kind === kind).map(({ value }) => ({ label, value })),
  );
  return { id, guest, name, email, phone, zip5, identifiers };
}

/** An agent types a name as it sounds. As in the dashboard, `search_text` drops accents and apostrophes on both sides. */
async function idsByName(ctx: Context, merchant: Merchant, name: string): Promise<string[]> {
  const rows = await ctx.db.$queryRaw<{ id: string }[]>`
    WITH typed AS (
      SELECT array_agg('%' || replace(replace(word, '%', '\\%'), '_', '\\_') || '%') AS patterns
      FROM regexp_split_to_table(search_text(${name}), '[[:space:],]+') word WHERE word <> ''
    )
    SELECT id FROM customers, typed
    WHERE "groupId" = ${merchant.groupId}::uuid AND NOT guest AND (shared OR "merchantId" = ${merchant.id}::uuid)
      AND search_text(name) LIKE ALL (patterns)
    ORDER BY name, id LIMIT ${MAX_MATCHES + 1}`;
  return rows.map(({ id }) => id);
}

async function matching(ctx: Context, merchant: Merchant, query: string): Promise<Prisma.CustomerWhereInput> {
  const { text, phone, person } = readSearch(query, merchant.id);
  const digits = /^[\d\s()+.-]+$/.test(text) ? text.replace(/\D/g, "") : "";
  const value = { in: [text, text.toLowerCase(), text.toUpperCase()] };
  return {
    OR: [
      { id: { in: await idsByName(ctx, merchant, text) } },
      ...(text ? [{ email: { startsWith: escapeLike(person || text), mode: "insensitive" as const } }] : []),
      { identifiers: { some: { ...identifiersVisibleTo(merchant), value } } },
      ...(phone ? [{ phone }] : []),
      ...(digits.length >= 4 ? [{ phone: { contains: digits } }] : []),
    ],
  };
}

/**
 * Finds by any words of the name, the start of the e-mail address, a part of the phone number, or a whole identifier.
 * Guests are never found.
 */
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
    include: { identifiers: { where: identifiersVisibleTo(merchant) } },
    orderBy: [{ name: "asc" }, { id: "asc" }],
    take: MAX_MATCHES + 1,
  });
  const callers = customers.slice(0, MAX_MATCHES).map((customer) => callerView(merchant, customer));
  return { callers, hasMore: customers.length > MAX_MATCHES };
}

export async function findCaller(ctx: Context, merchant: Merchant, id: string): Promise<Caller | null> {
  const include = { identifiers: { where: identifiersVisibleTo(merchant) } };
  const customer =
    isUuid(id) &&
    (await ctx.db.customer.findFirst({ where: { id, anonymizedAt: null, ...visibleTo(merchant) }, include }));
  return customer ? callerView(merchant, customer) : null;
}
