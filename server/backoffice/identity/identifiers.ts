import type { CustomerIdentifier } from "@/prisma/generated/client";
import type { Identifier } from "@/server/core/customers/match";
import { merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Scope } from "@/server/staff/scope";

/** That a sister merchant saw a patient, and when, is that merchant's own knowledge. */
type Origin =
  | { type: "KNOWN"; merchantName: string; at: Date; isAccepted: boolean }
  | { type: "SISTER_MERCHANT" }
  | { type: "NOT_RECORDED" };

export interface IdentifierView extends Identifier {
  customerId: string;
  origin: Origin;
}

/** Two customers hold one half each, and an admin has said that together they name this one. */
export interface AcceptedPair {
  id: string;
  enterpriseIdentifier: string;
  hsid: string;
  acceptedAt: Date | null;
}

async function originOf(ctx: Context, { allowed }: Scope, identifier: CustomerIdentifier): Promise<Origin> {
  const { merchantId, createdAt, accepted } = identifier;
  if (!merchantId || !createdAt) return { type: "NOT_RECORDED" };
  if (allowed.merchantId && allowed.merchantId !== merchantId) return { type: "SISTER_MERCHANT" };
  const { name } = await merchantById(ctx, merchantId);
  return { type: "KNOWN", merchantName: name, at: createdAt, isAccepted: accepted };
}

export async function identifierView(ctx: Context, scope: Scope, stored: CustomerIdentifier): Promise<IdentifierView> {
  const { customerId, scopeId, kind, value } = stored;
  return { customerId, scopeId, kind, value, origin: await originOf(ctx, scope, stored) };
}

/** For admins only, since each pair has an identifier of another customer. */
export async function acceptedPairsOf(ctx: Context, { allowed }: Scope, customerId: string): Promise<AcceptedPair[]> {
  if (allowed.merchantId) return [];
  return ctx.db.identifierConflict.findMany({
    where: { customerId },
    select: { id: true, enterpriseIdentifier: true, hsid: true, acceptedAt: true },
    orderBy: { id: "asc" },
  });
}
