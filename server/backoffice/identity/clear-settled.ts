import { candidatesFor } from "@/server/core/customers/identify";
import { contradictionIn, holds, type Identifier, identifiersIn, SHARED_KINDS } from "@/server/core/customers/match";
import type { Transaction } from "@/server/platform/database";

/**
 * After a change to a customer who had or has these identifiers, deletes the conflicts that no longer contradict, and
 * the accepted pairs whose customer no longer has either identifier. Gives their ids.
 */
export async function clearSettledConflicts(tx: Transaction, identifiers: Identifier[]): Promise<string[]> {
  const naming = identifiers
    .filter(({ kind }) => SHARED_KINDS.some((shared) => shared === kind))
    .map(({ scopeId, kind, value }) => ({ groupId: scopeId, [kind]: value }));
  const conflicts = await tx.identifierConflict.findMany({ where: { OR: naming }, orderBy: { id: "asc" } });
  const candidates = await candidatesFor(tx, conflicts.flatMap(identifiersIn));
  const ids = conflicts
    .filter((conflict) => {
      const sent = identifiersIn(conflict);
      const holders = candidates.filter((candidate) => sent.some((identifier) => holds(candidate, identifier)));
      const hasLostItsCustomer = conflict.customerId !== null && !holders.some(({ id }) => id === conflict.customerId);
      return hasLostItsCustomer || !contradictionIn(sent, holders);
    })
    .map(({ id }) => id);
  await tx.identifierConflict.deleteMany({ where: { id: { in: ids } } });
  return ids;
}
