import { idFor } from "@/server/finance/balances";
import { DIFFERS } from "@/server/finance/clearing";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import { select, sql, type Sql } from "@/server/platform/sql";
import { type Actor, recordAudit } from "@/server/staff/audit";

/** What reconciliation found when it compared clearing with the processor's balances. Merchants can share one, so only admins see them. */

const MAX_SHOWN = 50;

export interface BalanceRow {
  /** "operator", or a connected account's id. */
  id: string;
  ownerName: string | null;
  clearingAmount: number;
  processorAmount: number;
  /** They differ by other than what an admin has accepted. */
  differs: boolean;
  lastComparedAt: Date;
}

export function differingBalances(isAdmin: boolean): Sql {
  return sql`SELECT id, "lastComparedAt" AS at FROM balances WHERE ${DIFFERS} AND ${isAdmin}::boolean`;
}

/** Those that differ come first, and then the operator's. */
export function comparedBalances(ctx: Context): Promise<BalanceRow[]> {
  return select(
    ctx,
    sql`
      SELECT id, (SELECT name FROM merchants WHERE id = "ownerId") AS "ownerName", "clearingAmount"::float8,
        "processorAmount"::float8, ${DIFFERS} AS differs, "lastComparedAt"
      FROM balances WHERE "lastComparedAt" IS NOT NULL
      ORDER BY differs DESC, id = 'operator' DESC, "lastComparedAt", id LIMIT ${MAX_SHOWN}`,
  );
}

/** It posts nothing. The balance is raised again if the gap changes. */
export function acceptGap(ctx: Context, actor: Actor, id: string, gap: number): Promise<void> {
  return ctx.db.$transaction(async (tx) => {
    const { acceptedGap } = orNotFound(await tx.balance.findUnique({ where: { id } }), "balance");
    if (acceptedGap === BigInt(gap)) return;
    await tx.balance.update({ where: { id }, data: { acceptedGap: gap } });
    const entry = { action: "balance.gap_accepted", merchantId: null, recordType: "balance", recordId: idFor(id) };
    await recordAudit(ctx, actor, { ...entry, detail: { name: id, amount: gap } }, tx);
  });
}
