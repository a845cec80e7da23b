import { query } from "./sql";

/** The allocations whose movements do not add up to the money that they have kept. */
export function allocationsOffTheirMovements(databaseUrl: string) {
  return query(
    databaseUrl,
    `SELECT id FROM allocations a
    WHERE "capturedAmount" - "refundedAmount"
      - (SELECT coalesce(sum(amount), 0) FROM disputes WHERE "allocationId" = a.id AND status = 'LOST')
      <> (SELECT coalesce(sum(amount), 0) FROM movements WHERE "paymentId" = a."paymentId" AND "allocationId" = a.id)`,
  );
}
