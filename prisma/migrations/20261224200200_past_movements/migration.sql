-- Records what moved before the triggers existed. It is a migration of its own so that it blocks no payment. It is one
-- statement, so it sees each outcome either with the movement that a trigger wrote, or not at all. It can be repeated.
CREATE FUNCTION record_past_movements() RETURNS void LANGUAGE sql AS $$
  WITH captures AS (
    SELECT CASE a.method ->> 'type' WHEN 'BANK_ACCOUNT' THEN 'DEBIT' ELSE 'CAPTURE' END::"MovementKind" AS kind,
      a."capturedAmount" AS amount,
      CASE WHEN a.state = 'COMPLETED' THEN a."stateChangedAt" ELSE coalesce((
        SELECT min((entry ->> 'at')::timestamptz) FROM payments p, jsonb_array_elements(p.timeline) entry
        WHERE p.id = a."paymentId" AND entry ->> 'type' = 'ALLOCATION_CAPTURED' AND entry ->> 'paymentAllocationId' = a.id::text
      ), a."stateChangedAt") END AS moment,
      is_first_capture(a) AS "countsPayment", a.id AS "allocationId", NULL::uuid AS "refundId", NULL::uuid AS "disputeId"
    FROM allocations a
    WHERE a."capturedAmount" > 0
      AND NOT EXISTS (SELECT FROM movements m WHERE m."allocationId" = a.id AND m.kind IN ('CAPTURE', 'DEBIT'))
  ),
  -- From here on, what is missing is the difference between what has gone back and what is on record.
  recorded AS MATERIALIZED (
    SELECT "allocationId", "refundId", "disputeId", sum(amount)::int AS amount FROM movements
    WHERE kind NOT IN ('CAPTURE', 'DEBIT') GROUP BY 1, 2, 3
  ),
  rollbacks AS (
    SELECT 'ROLLBACK'::"MovementKind",
      CASE a.state WHEN 'REFUNDED' THEN -a."refundedAmount" ELSE 0 END - coalesce(recorded.amount, 0) + (
        SELECT coalesce(sum(leg.amount), 0)::int FROM refund_allocations leg
        WHERE leg."allocationId" = a.id AND leg.status = 'COMPLETED' AND (a.state = 'REFUNDED' OR recorded.amount IS NOT NULL)
      ),
      coalesce((
        SELECT min((entry ->> 'at')::timestamptz) FROM payments p, jsonb_array_elements(p.timeline) entry
        WHERE p.id = a."paymentId" AND entry ->> 'type' = 'ALLOCATION_REFUNDED' AND entry ->> 'paymentAllocationId' = a.id::text
      ), a."stateChangedAt"),
      false, a.id, NULL::uuid, NULL::uuid
    FROM allocations a
    LEFT JOIN recorded ON recorded."allocationId" = a.id AND recorded."refundId" IS NULL AND recorded."disputeId" IS NULL
    WHERE a.state IN ('REFUNDED', 'REFUND_INITIALIZED')
  ),
  -- A refund's own time moves whenever it is checked, but its events are kept, and say when it went through or bounced.
  legs AS (
    SELECT leg.*, recorded.amount AS recorded, r."updatedAt", told.*
    FROM refund_allocations leg JOIN refunds r ON r.id = leg."refundId"
    LEFT JOIN recorded ON recorded."refundId" = r.id AND coalesce(recorded."allocationId", r.id) = coalesce(leg."allocationId", r.id),
    LATERAL (
      SELECT min("createdAt") FILTER (WHERE name = 'REFUND_SUCCESS') AS "succeededAt",
        min("createdAt") FILTER (WHERE name = 'REFUND_PARTIAL_SUCCESS') AS "partlyFailedAt",
        min("createdAt") FILTER (WHERE name = 'REFUND_FAILED') AS "failedAt"
      FROM events WHERE "resourceId" = r.id
    ) told
  ),
  refunded AS (
    SELECT CASE WHEN "allocationId" IS NULL THEN 'CREDIT' ELSE 'REFUND' END::"MovementKind", -amount,
      coalesce("succeededAt", "partlyFailedAt", "updatedAt"), false, "allocationId", "refundId", NULL::uuid
    FROM legs WHERE recorded > 0 OR recorded IS NULL AND (status = 'COMPLETED' OR "succeededAt" IS NOT NULL)
  ),
  bounced AS (
    SELECT 'BOUNCE'::"MovementKind", amount, coalesce("partlyFailedAt", "failedAt", "updatedAt"), false,
      "allocationId", "refundId", NULL::uuid
    FROM legs WHERE recorded IS NULL AND status = 'FAILED' AND "succeededAt" IS NOT NULL
  ),
  losses AS (
    SELECT kind_of_loss(d), CASE d.status WHEN 'LOST' THEN -d.amount ELSE 0 END - coalesce(recorded.amount, 0),
      coalesce((SELECT min("createdAt") FROM events WHERE "resourceId" = d.id AND name = 'DISPUTE_LOST'), d."updatedAt"),
      false, d."allocationId", NULL::uuid, d.id
    FROM disputes d LEFT JOIN recorded ON recorded."disputeId" = d.id
  )
  INSERT INTO movements ("createdAt", "merchantId", kind, amount, "countsPayment", "paymentId", "allocationId", "refundId",
    "disputeId", "agentId", "agentName", method, channel)
  SELECT moment, owner."merchantId", kind, past.amount, "countsPayment", p.id, a.id, r.id, "disputeId",
    owner.agent ->> 'userId', agent_name(owner.agent, owner."merchantId"), reported_method(coalesce(a.method, r.method)),
    coalesce(reported_channel(p.channel, p.agent), 'NONE')
  FROM (TABLE captures UNION ALL TABLE rollbacks UNION ALL TABLE refunded UNION ALL TABLE bounced UNION ALL TABLE losses) past
  LEFT JOIN allocations a ON a.id = past."allocationId"
  LEFT JOIN payments p ON p.id = a."paymentId"
  LEFT JOIN refunds r ON r.id = past."refundId",
  LATERAL (
    SELECT coalesce(p."merchantId", r."merchantId") AS "merchantId", CASE WHEN p.id IS NULL THEN r.agent ELSE p.agent END AS agent
  ) owner
  WHERE past.amount <> 0
  -- Sorting also ends all reading of the table before the first row is added to it.
  ORDER BY moment
$$;

SELECT record_past_movements();
ANALYZE movements;
