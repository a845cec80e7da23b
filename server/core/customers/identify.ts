import type { Pool } from "pg";
import type { Prisma } from "@/prisma/generated/client";
import { runStatement, type Transaction } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";
import type { Merchant } from "../merchants/merchants";
import type { CustomerRequest } from "./requests";

export interface Identifier {
  scopeId: string;
  kind: string;
  value: string;
}

export interface KnownCustomer {
  id: string;
  guest: boolean;
  processorCustomerId: string | null;
}

export interface Candidate extends KnownCustomer {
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

export function identifierValue(
  candidate: Pick<Candidate, "identifiers">,
  { scopeId, kind }: Omit<Identifier, "value">,
): string | undefined {
  return candidate.identifiers.find((each) => each.scopeId === scopeId && each.kind === kind)?.value;
}

/**
 * Tries each identifier in order of precedence. A customer who has another value for an earlier one is somebody else.
 */
export function bestMatch<Match extends Candidate>(identifiers: Identifier[], candidates: Match[]): Match | null {
  for (const [rank, identifier] of identifiers.entries()) {
    const match = candidates.find(
      (candidate) =>
        identifierValue(candidate, identifier) === identifier.value &&
        identifiers.slice(0, rank).every((higher) => identifierValue(candidate, higher) === undefined),
    );
    if (match) return match;
  }
  return null;
}

/** Selects a `Candidate` for everyone who has one of the values in one of the scopes. Both arguments are SQL. */
export function candidatesSql(values: string, scopeIds: string): string {
  return `
    SELECT c.id, c.guest, c."processorCustomerId",
      (SELECT json_agg(held) FROM customer_identifiers held WHERE held."customerId" = c.id) AS identifiers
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

export async function findCustomer(
  on: Pool | Transaction,
  merchant: Merchant,
  request: CustomerRequest | undefined,
): Promise<KnownCustomer | null> {
  const identifiers = identifiersOf(merchant, request);
  return bestMatch(identifiers, await candidatesFor(on, identifiers));
}

/** A merchant sees the customers that it created, and those whom its group knows by enterprise id or hsid. */
export function visibleTo(merchant: Pick<Merchant, "id" | "groupId">): Prisma.CustomerWhereInput {
  return { OR: [{ merchantId: merchant.id }, { groupId: merchant.groupId, shared: true }] };
}

/** A customer shared by a group also has the identifiers of its other merchants, which this one must not see. */
export function identifiersVisibleTo(merchant: Pick<Merchant, "id" | "groupId">): Prisma.CustomerIdentifierWhereInput {
  return { scopeId: { in: [merchant.id, merchant.groupId] } };
}
