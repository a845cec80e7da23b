-- An attempt that a set-up fault failed has a number, but is not one of the five. The new check is weaker than the old,
-- so no row needs to be read.
ALTER TABLE payments
  DROP CONSTRAINT payments_attempt,
  ADD CONSTRAINT payments_attempt CHECK (attempt BETWEEN 1 AND 100) NOT VALID;

-- An error with a fault is no decline. None that is stored has one, so the totals so far stay right.

-- The allocations are found by the attempt's number, because a trigger sees them after the next attempt has replaced them.
CREATE OR REPLACE FUNCTION total_of(p payments) RETURNS SETOF total_changes LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT p."merchantId", p."createdAt", 'PAYMENT'::"Measure",
    CASE WHEN p.status = 'FAILED' AND EXISTS (
      SELECT FROM allocations a WHERE a."paymentId" = p.id AND a.attempt = p.attempt AND a.error ->> 'fault' IS NOT NULL
    ) THEN 'FAULTED' ELSE p.status::text END,
    p.channel::text,
    p.status <> 'FAILED' AND EXISTS (SELECT FROM allocations a WHERE a."paymentId" = p.id AND a.current AND a.position = 1),
    p."partialAuthorization" AND p."authorizedAmount" BETWEEN 1 AND p.amount - 1,
    1, p."capturedAmount"::bigint
  WHERE p.status NOT IN ('INITIATED', 'PENDING');
END;

CREATE OR REPLACE FUNCTION total_of(a allocations) RETURNS SETOF total_changes LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT p."merchantId", p."createdAt", 'DECLINE'::"Measure", coalesce(a.error ->> 'declineCode', a.error ->> 'code'), '',
    false, false, 1, a.amount::bigint
  FROM payments p WHERE p.id = a."paymentId" AND a.error ->> 'code' IS NOT NULL AND a.error ->> 'fault' IS NULL;
END;
