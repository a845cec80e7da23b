/** Decides, from stored identifiers alone, whom a request names. */

export interface Identifier {
  scopeId: string;
  kind: string;
  value: string;
}

export interface Holder {
  identifiers: Identifier[];
}

/** The two identifiers that a merchant group shares, and the only two that can contradict each other. */
export interface IdentifierPair {
  groupId: string;
  enterpriseIdentifier: string;
  hsid: string;
}

export const SHARED_KINDS = ["enterpriseIdentifier", "hsid"] as const;
export type SharedKind = (typeof SHARED_KINDS)[number];

export function identifiersIn(pair: IdentifierPair): Identifier[] {
  return SHARED_KINDS.map((kind) => ({ scopeId: pair.groupId, kind, value: pair[kind] }));
}

export function identifierValue(holder: Holder, { scopeId, kind }: Omit<Identifier, "value">): string | undefined {
  return holder.identifiers.find((each) => each.scopeId === scopeId && each.kind === kind)?.value;
}

export function holds(holder: Holder, { scopeId, kind, value }: Identifier): boolean {
  return holder.identifiers.some((each) => each.scopeId === scopeId && each.kind === kind && each.value === value);
}

/**
 * Tries each identifier in order of precedence. A customer who has another value for an earlier one is somebody else.
 */
export function bestMatch<Match extends Holder>(identifiers: Identifier[], candidates: Match[]): Match | null {
  for (const [rank, identifier] of identifiers.entries()) {
    const match = candidates.find(
      (candidate) =>
        holds(candidate, identifier) &&
        identifiers.slice(0, rank).every((higher) => identifierValue(candidate, higher) === undefined),
    );
    if (match) return match;
  }
  return null;
}

/**
 * The request's enterprise id and hsid, if either is held with another value of the other, or if they name two
 * customers. A pair that one customer holds whole contradicts nothing, whoever else has its hsid.
 */
export function contradictionIn(identifiers: Identifier[], candidates: Holder[]): IdentifierPair | null {
  const [enterprise, hsid] = SHARED_KINDS.map((kind) => identifiers.find((each) => each.kind === kind));
  if (!enterprise || !hsid) return null;
  const holders = candidates.filter((candidate) => holds(candidate, enterprise) || holds(candidate, hsid));
  if (holders.some((holder) => holds(holder, enterprise) && holds(holder, hsid))) return null;
  const hasBothKinds = (holder: Holder): boolean =>
    [enterprise, hsid].every((identifier) => identifierValue(holder, identifier) !== undefined);
  return holders.length > 1 || holders.some(hasBothKinds)
    ? { groupId: enterprise.scopeId, enterpriseIdentifier: enterprise.value, hsid: hsid.value }
    : null;
}

/** The identifiers of a kind that the matched customer lacks, except those that already name somebody else. */
export function identifiersGained(identifiers: Identifier[], match: Holder | null, candidates: Holder[]): Identifier[] {
  if (!match) return identifiers;
  return identifiers.filter(
    (identifier) =>
      identifierValue(match, identifier) === undefined && !candidates.some((other) => holds(other, identifier)),
  );
}
