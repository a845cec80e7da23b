import { NIL, v5 } from "uuid";
import type { Balance } from "@/prisma/generated/client";
import { OPERATOR_BALANCE } from "@/server/outside/processor/balances";

/** What the processor's calls take. */
export function accountOf({ id }: Pick<Balance, "id">): string | null {
  return id === OPERATOR_BALANCE ? null : id;
}

/** Tandem's id for a transaction, a payout or its event. It is the same whoever reads it first, and after a restore. */
export function idFor(name: string): string {
  return v5(name, NIL);
}
