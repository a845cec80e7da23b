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

/** `local` is known only by one merchant's metadata keys, and becomes a part of `survivor`, whom the group knows. */
export interface Merge<Customer> {
  local: Customer;
  survivor: Customer;
}

const isShared = ({ kind }: Identifier): boolean => SHARED_KINDS.some((shared) => shared === kind);

function disagree(holder: Holder, other: Holder): boolean {
  return other.identifiers.some((each) => identifierValue(holder, each) !== undefined && !holds(holder, each));
}

/**
 * The merge that a request calls for, by naming a local customer's key together with `match`'s enterprise id or hsid.
 * A merge cannot be undone, so any sign of two people prevents it: two values for one key, or a key of a third person's.
 */
export function mergeAmong<Customer extends Holder>(
  identifiers: Identifier[],
  match: Customer | null,
  candidates: Customer[],
): Merge<Customer> | null {
  if (!match || !identifiers.some((each) => isShared(each) && holds(match, each))) return null;
  const keys = identifiers.filter((each) => !isShared(each));
  const others = candidates.filter((other) => other !== match && keys.some((key) => holds(other, key)));
  const [local] = others;
  if (!local) return null;
  const areLocal = others.every((other) => other.identifiers.every(({ scopeId }) => scopeId === keys[0]?.scopeId));
  const sides = [{ identifiers: keys }, match, ...others];
  return areLocal && !sides.some((side) => sides.some((other) => disagree(side, other)))
    ? { local, survivor: match }
    : null;
}
