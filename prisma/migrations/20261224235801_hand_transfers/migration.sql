CREATE TABLE "hand_transfers" (
    "id" UUID NOT NULL,
    "paymentId" UUID NOT NULL,
    "amount" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "hand_transfers_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "hand_transfers_paymentId_idx" ON "hand_transfers"("paymentId");

-- The ways in which a merchant's money comes to rest with the operator. server/backoffice/attention/transfers-due.ts has
-- the same condition.
CREATE INDEX balance_transactions_came_back ON balance_transactions ("paymentId")
  WHERE "merchantId" IS NULL AND amount > 0 AND (kind = 'REFUND' OR kind = 'TRANSFER' AND source ->> 'refundId' IS NULL);
