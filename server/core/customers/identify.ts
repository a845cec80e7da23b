import type { Pool } from "pg";
import type { Prisma } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { lockNames, runStatement, type Transaction } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";
import type { Merchant } from "../merchants/merchants";
import { acceptedCustomerId, raiseConflict } from "./conflicts";
import type { Contact } from "./contact";
import { bestMatch, contradictionIn, type Identifier, type IdentifierPair } from "./match";
import type { CustomerRequest } from "./requests";

export interface KnownCustomer {
  id: string;
  guest: boolean;
  processorCustomerId: string | null;
}

export interface Candidate extends KnownCustomer, Contact {
  identifiers: Identifier[];
}

/** The request's identifiers, in order of precedence. None means a guest. */
export function identifiersOf(merchant: Merchant, request: CustomerRequest | undefined): Identifier[] {
  const pairs = new Map(Object.entries(request?.metadata ?? {}));
  const given = [
    {
      scopeId: merchant.groupId,
      kind: "enterpriseIdentifier",
      value: request?.enterpriseIdentifier || request?.enterpriseId,
    },
    { scopeId: merchant.groupId, kind: "hsid", value: request?.hsid },
    ...merchant.customerMetadataKeys.map((key) => ({
      scopeId: merchant.id,
      kind: `metadata.${key}`,
      value: pairs.get(key),
    })),
  ];
  return given.flatMap(({ value: raw, ...name }) => {
    const value = raw?.trim();
    return value ? [{ ...name, value: isUuid(value) ? value.toLowerCase() : value }] : [];
  });
}

/** Selects a `Candidate` for everyone who has one of the values in one of the scopes. Both arguments are SQL. */
export function candidatesSql(values: string, scopeIds: string): string {
  return `
    SELECT c.id, c.guest, c."processorCustomerId", c.name, c.email, c.phone, c.zip5, c."sealedDetails",
      (SELECT json_agg(json_build_object('scopeId', "scopeId", 'kind', kind, 'value', value))
        FROM customer_identifiers held WHERE held."customerId" = c.id) AS identifiers
    FROM customers c
    WHERE c.id = ANY(ARRAY(
      SELECT "customerId" FROM customer_identifiers WHERE value = ANY(${values}) AND "scopeId" = ANY(${scopeIds})
    ))`;
}

const CANDIDATES = { name: "customer-candidates", text: `${candidatesSql("$1::text[]", "$2::uuid[]")} ORDER BY c.id` };

/** Everyone who has one of the values, oldest first. */
export async function candidatesFor(on: Pool | Transaction, identifiers: Identifier[]): Promise<Candidate[]> {
  if (identifiers.length === 0) return [];
  return runStatement<Candidate>(on, CANDIDATES, [
    identifiers.map(({ value }) => value),
    identifiers.map(({ scopeId }) => scopeId),
  ]);
}

/** An import has too many identifiers to lock each, so it takes this lock, which everyone else shares. */
export const scopeLockName = (scopeId: string): string => `customers of ${scopeId}`;

/** Whoever gives an identifier to a customer, or takes one away, takes this lock and then `lockCustomers`. */
export async function lockIdentifiers(tx: Transaction, identifiers: Identifier[]): Promise<void> {
  if (identifiers.length === 0) return;
  const scopes = identifiers.map(({ scopeId }) => scopeLockName(scopeId));
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(name, 0)) FROM unnest(${scopes}::text[]) name`;
  await lockNames(
    tx,
    identifiers.map(({ scopeId, kind, value }) => `customer ${scopeId} ${kind} ${value}`),
  );
}

export function lockCustomers(tx: Transaction, customers: { id: string }[]): Promise<void> {
  return lockNames(
    tx,
    customers.map(({ id }) => `identifiers of ${id}`),
  );
}

/** `match` is null for a customer who is not known, and whenever there is a conflict. */
export interface Identification<Match> {
  match: Match | null;
  conflict: IdentifierPair | null;
}

/** Reads the database only when the identifiers contradict, so an ordinary request pays nothing for the check. */
export async function identify<Match extends Candidate>(
  tx: Transaction,
  identifiers: Identifier[],
  candidates: Match[],
): Promise<Identification<Match>> {
  const conflict = contradictionIn(identifiers, candidates);
  if (!conflict) return { match: bestMatch(identifiers, candidates), conflict };
  const acceptedId = await acceptedCustomerId(tx, conflict);
  const match = candidates.find(({ id }) => id === acceptedId);
  return match ? { match, conflict: null } : { match: null, conflict };
}

/** The one whom the request names. Identifiers that contradict are raised to admins, and thrown as a `Problem`. */
export async function customerAmong<Match extends Candidate>(
  ctx: Context,
  merchant: Merchant,
  request: CustomerRequest | undefined,
  candidates: Match[],
): Promise<Match | null> {
  const { match, conflict } = await identify(ctx.db, identifiersOf(merchant, request), candidates);
  if (conflict) throw await raiseConflict(ctx, merchant.id, conflict, request);
  return match;
}

export async function findCustomer(
  ctx: Context,
  merchant: Merchant,
  request: CustomerRequest | undefined,
): Promise<Candidate | null> {
  return customerAmong(ctx, merchant, request, await candidatesFor(ctx.pool, identifiersOf(merchant, request)));
}

/** A merchant sees the customers that it created, and those whom its group knows by enterprise id or hsid. */
export function visibleTo(merchant: Pick<Merchant, "id" | "groupId">): Prisma.CustomerWhereInput {
  return { OR: [{ merchantId: merchant.id }, { groupId: merchant.groupId, shared: true }] };
}

/** A customer shared by a group also has the identifiers of its other merchants, which this one must not see. */
export function identifiersVisibleTo(merchant: Pick<Merchant, "id" | "groupId">): Prisma.CustomerIdentifierWhereInput {
  return { scopeId: { in: [merchant.id, merchant.groupId] } };
}
