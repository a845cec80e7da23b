import type { Customer, CustomerIdentifier } from "@/prisma/generated/client";
import { identifiersVisibleTo, visibleTo } from "@/server/core/customers/identify";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";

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

/** In the order of `ids`, without those whom this merchant may not see. */
export async function callersWithIds(ctx: Context, merchant: Merchant, ids: string[]): Promise<Caller[]> {
  const customers = await ctx.db.customer.findMany({
    where: { id: { in: ids }, anonymizedAt: null, ...visibleTo(merchant) },
    include: { identifiers: { where: identifiersVisibleTo(merchant) } },
  });
  return ids.flatMap((id) => customers.filter((each) => each.id === id)).map((each) => callerView(merchant, each));
}

export async function findCaller(ctx: Context, merchant: Merchant, id: string): Promise<Caller | null> {
  return isUuid(id) ? ((await callersWithIds(ctx, merchant, [id.toLowerCase()]))[0] ?? null) : null;
}
