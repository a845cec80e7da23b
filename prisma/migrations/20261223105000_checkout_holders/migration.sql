CREATE TYPE "PayerKind" AS ENUM ('SHOPPER', 'LINK', 'AGENT', 'MERCHANT');

-- The engine inserts whole rows, so a column that an earlier version does not know has to allow null.
ALTER TABLE "payments" ADD COLUMN "payer" "PayerKind", ADD COLUMN "abandonedAt" TIMESTAMPTZ(3);
ALTER TABLE "allocations" ADD COLUMN "savedToWallet" BOOLEAN;
ALTER TABLE "payment_method_setups" ADD COLUMN "payer" "PayerKind";

ALTER TABLE "checkout_sessions"
  ADD COLUMN "attempts" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
  ADD COLUMN "linkAttempts" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
  ADD COLUMN "processorCalls" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "staffId" UUID,
  ADD COLUMN "signInId" UUID,
  ADD COLUMN "receiptEndsAt" TIMESTAMPTZ(3);

-- A merchant can cancel only a payment that has completed its checkout. Any other was cancelled by the checkout's end.
UPDATE payments p SET "abandonedAt" = p."updatedAt"
WHERE p.goal = 'CANCEL' AND p.channel <> 'API' AND p.status IN ('PENDING', 'CANCELLED')
  AND p.id IN (
    SELECT "paymentId" FROM checkout_sessions WHERE "paymentId" IS NOT NULL
    GROUP BY "paymentId" HAVING bool_and(status <> 'COMPLETED')
  );

UPDATE checkout_sessions s SET "staffId" = m.id
FROM staff_members m
WHERE s.status = 'CREATED' AND s.source = 'agent-console'
  AND s.agent ->> 'userId' = coalesce(m."agentUserId", m.id::text)
  AND coalesce(m."merchantId", s."merchantId") = s."merchantId";
