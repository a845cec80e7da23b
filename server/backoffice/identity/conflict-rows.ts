import type { Customer, CustomerIdentifier, IdentifierConflict } from "@/prisma/generated/client";
import { bestMatch, contradictionIn, holds, type Identifier, identifiersIn } from "@/server/core/customers/match";
import type { Context } from "@/server/platform/context";
import type { Scope } from "@/server/staff/scope";
import { MERCHANT_NAME, methodLabel, type MethodLabel } from "../lists/customer-and-method";
import { identifierView, type IdentifierView } from "./identifiers";

/** What the refused request would do next: be refused again, make a new customer, or reach the one with this id. */
export type NextOutcome = "REFUSED" | "NEW_CUSTOMER" | { customerId: string };

/** A customer who has the conflict's enterprise id or its hsid. */
export interface ConflictHolder extends Pick<Customer, "id" | "name" | "email" | "phone" | "createdAt"> {
  methods: MethodLabel[];
  identifiers: (IdentifierView & { wasSent: boolean; ifUnlinked: NextOutcome; isLast: boolean })[];
}

export interface ConflictRow extends Pick<
  IdentifierConflict,
  "id" | "enterpriseIdentifier" | "hsid" | "name" | "email" | "refusals" | "lastRefusedAt" | "createdAt"
> {
  merchantName: string;
  holders: ConflictHolder[];
}

type Identified = Pick<Customer, "id"> & { identifiers: CustomerIdentifier[] };

function outcomeWithout(unlinked: CustomerIdentifier, sent: Identifier[], holders: Identified[]): NextOutcome {
  const after = holders.map(({ id, identifiers }) => ({
    id,
    identifiers: identifiers.filter((each) => each !== unlinked),
  }));
  if (contradictionIn(sent, after)) return "REFUSED";
  const match = bestMatch(sent, after);
  return match ? { customerId: match.id } : "NEW_CUSTOMER";
}

async function holdersOf(ctx: Context, scope: Scope, conflict: IdentifierConflict): Promise<ConflictHolder[]> {
  const sent = identifiersIn(conflict);
  const holders = await ctx.db.customer.findMany({
    where: { identifiers: { some: { OR: sent } } },
    include: {
      identifiers: { orderBy: [{ kind: "asc" }, { createdAt: "asc" }] },
      paymentMethods: { where: { deletedAt: null }, orderBy: [{ isDefault: "desc" }, { id: "desc" }] },
    },
    orderBy: { id: "asc" },
  });
  const rows = holders.map(async ({ id, name, email, phone, createdAt, identifiers, paymentMethods }) => {
    const shared = identifiers
      .filter(({ scopeId }) => scopeId === conflict.groupId)
      .map(async (identifier) => ({
        ...(await identifierView(ctx, scope, identifier)),
        wasSent: holds({ identifiers: sent }, identifier),
        ifUnlinked: outcomeWithout(identifier, sent, holders),
        isLast: identifiers.length === 1,
      }));
    const methods = paymentMethods.map(methodLabel);
    return { id, name, email, phone, createdAt, methods, identifiers: await Promise.all(shared) };
  });
  return Promise.all(rows);
}

export async function conflictRows(ctx: Context, scope: Scope, ids: string[]): Promise<ConflictRow[]> {
  const conflicts = await ctx.db.identifierConflict.findMany({
    where: { id: { in: ids } },
    include: { merchant: MERCHANT_NAME },
  });
  const rows: ConflictRow[] = [];
  // One at a time, so that a page which refreshes itself never takes the whole pool.
  for (const conflict of conflicts) {
    const { id, enterpriseIdentifier, hsid, name, email, refusals, lastRefusedAt, createdAt, merchant } = conflict;
    const sent = { id, enterpriseIdentifier, hsid, name, email, refusals, lastRefusedAt, createdAt };
    rows.push({ ...sent, merchantName: merchant.name, holders: await holdersOf(ctx, scope, conflict) });
  }
  return rows;
}
