import { batched } from "./batch";
import { addMs } from "./clock";
import type { Context } from "./context";
import { runStatement } from "./database";
import { LEASE_MS } from "./schedule";

function renewerOf(table: string): (ctx: Context, id: string) => Promise<void> {
  const statement = {
    name: `renew-${table}`,
    text: `
      UPDATE ${table} SET "nextCheckAt" = $2 WHERE id = ANY(ARRAY(
        SELECT id FROM ${table} WHERE id = ANY($1::uuid[]) AND "nextCheckAt" < $2 FOR NO KEY UPDATE SKIP LOCKED
      ))`,
  };
  return batched<string, void>({
    name: statement.name,
    run: (ctx, ids) => runStatement<void>(ctx.pool, statement, [ids, addMs(ctx.clock.now(), LEASE_MS)]),
  });
}

const RENEWERS = {
  payments: renewerOf("payments"),
  refunds: renewerOf("refunds"),
  payment_method_setups: renewerOf("payment_method_setups"),
};

/**
 * Keeps the sweep away from a row until `work` ends. A call can wait for its turn at the processor for longer than a
 * lease, and the sweep would add its look-ups to the load.
 */
export function holdingLease<T>(ctx: Context, table: keyof typeof RENEWERS, id: string, work: Promise<T>): Promise<T> {
  // A renewal that fails only lets the sweep in, which is safe.
  const timer = setInterval(() => void RENEWERS[table](ctx, id).catch(() => undefined), LEASE_MS / 3);
  return work.finally(() => clearInterval(timer));
}
