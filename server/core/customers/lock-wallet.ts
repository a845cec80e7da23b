import type { Transaction } from "@/server/platform/database";
import type { IdentifiedCustomer } from "./view";

/**
 * Every change to a wallet takes this lock, which keeps it to one default and one entry per fingerprint. Use the
 * customer that it returns: the one that was asked for may have been merged into another.
 */
export async function lockWallet(tx: Transaction, customerId: string): Promise<IdentifiedCustomer> {
  const [row] = await tx.$queryRaw<
    { owner: IdentifiedCustomer | null }[]
  >`SELECT lock_wallet(${customerId}::uuid) AS owner`;
  if (!row?.owner) throw new Error(`Customer ${customerId} does not exist`);
  return row.owner;
}
