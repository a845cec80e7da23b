ALTER TABLE "balances" ADD COLUMN "acceptedGap" BIGINT NOT NULL DEFAULT 0, ADD COLUMN "upToDateAt" TIMESTAMPTZ(3);

-- What Prisma's schema cannot say.

CREATE INDEX balance_transactions_returns ON balance_transactions ("balanceId") WHERE kind = 'PAYOUT_RETURN';
