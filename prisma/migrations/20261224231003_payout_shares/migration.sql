-- What each merchant has of a payout or its return. It is a view of its own so that it can be paged without the rest.
CREATE VIEW payout_shares AS
  SELECT t.id, t."balanceId", t."processorId", t."processorType", t.kind, part."merchantId", share.amount, share.fee AS "feeAmount",
    share.amount - share.fee AS "netAmount", NULL::uuid AS "paymentId", NULL::uuid AS "allocationId", NULL::uuid AS "refundId",
    NULL::uuid AS "disputeId", t."ofPayoutId", t."payoutId", t."createdAt"
  FROM balance_transactions t
  JOIN payouts whole ON whole.id = t."ofPayoutId"
  JOIN payout_parts part ON part."payoutId" = whole.id,
  LATERAL (
    SELECT CASE t.kind WHEN 'PAYOUT' THEN -part.amount ELSE part.amount END AS amount,
      CASE part."merchantId" WHEN whole."ownerId" THEN t."feeAmount" ELSE 0 END AS fee
  ) share
  WHERE t."ofPayoutId" IS NOT NULL;

CREATE OR REPLACE VIEW transaction_shares AS
  SELECT id, "balanceId", "processorId", "processorType", kind, "merchantId", amount, "feeAmount", "netAmount",
    "paymentId", "allocationId", "refundId", "disputeId", "ofPayoutId", "payoutId", "createdAt"
  FROM balance_transactions WHERE "merchantId" IS NOT NULL AND NOT "isForeign"
  UNION ALL TABLE payout_shares;
