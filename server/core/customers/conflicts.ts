import type { Context } from "@/server/platform/context";
import { runStatement, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Problem } from "@/server/platform/problems";
import { contactOf } from "./contact";
import type { IdentifierPair } from "./match";
import type { CustomerRequest } from "./requests";

/** A merchant whose software sends a new hsid each time must not fill the table, or crowd out the other merchants. */
export const MAX_OPEN_CONFLICTS = 500;

const RAISE = {
  name: "raise-identifier-conflict",
  text: `
    WITH repeated AS (
      UPDATE identifier_conflicts SET refusals = least(refusals, 999999999) + 1, "lastRefusedAt" = $8
      WHERE "groupId" = $2 AND "enterpriseIdentifier" = $4 AND hsid = $5
      RETURNING id
    ), raised AS (
      INSERT INTO identifier_conflicts AS stored
        (id, "groupId", "merchantId", "enterpriseIdentifier", hsid, name, email, refusals, "lastRefusedAt", "createdAt")
      SELECT $1, $2, $3, $4, $5, $6, $7, 1, $8, $8
      WHERE NOT EXISTS (SELECT FROM repeated)
        AND (SELECT count(*) FROM identifier_conflicts WHERE "customerId" IS NULL AND "merchantId" = $3) < ${MAX_OPEN_CONFLICTS}
      ON CONFLICT ("groupId", "enterpriseIdentifier", hsid) DO UPDATE SET refusals = stored.refusals + 1
      RETURNING id
    )
    SELECT id FROM repeated UNION ALL SELECT id FROM raised`,
};

/**
 * Puts the pair in the admins' queue, once, and gives the problem to throw. Call it outside any transaction, which the
 * problem would roll back.
 */
export async function raiseConflict(
  ctx: Context,
  merchantId: string,
  { groupId, enterpriseIdentifier, hsid }: IdentifierPair,
  request: CustomerRequest | undefined,
): Promise<Problem> {
  const { name = null, email = null } = contactOf(request);
  const values = [newId(), groupId, merchantId, enterpriseIdentifier, hsid, name, email, ctx.clock.now()];
  const [stored] = await runStatement(ctx.pool, RAISE, values);
  if (!stored) ctx.log.warn({ merchantId }, "A merchant's queue of conflicting identifiers is full");
  return new Problem("conflicting-identifiers");
}

/** The customer whom an admin has said that this pair names. */
export async function acceptedCustomerId(tx: Transaction, pair: IdentifierPair): Promise<string | null> {
  const conflict = await tx.identifierConflict.findUnique({
    where: { groupId_enterpriseIdentifier_hsid: pair },
    select: { customerId: true },
  });
  return conflict?.customerId ?? null;
}
