ALTER TABLE "merchants"
    ADD COLUMN "applicationFeeBasisPoints" INTEGER NOT NULL DEFAULT 0 CHECK ("applicationFeeBasisPoints" BETWEEN 0 AND 10000),
    ADD COLUMN "applicationFeeCents" INTEGER NOT NULL DEFAULT 0 CHECK ("applicationFeeCents" >= 0);

ALTER TABLE "payments" ADD COLUMN "applicationFeeRate" JSONB;

ALTER TABLE "allocations" ADD COLUMN "applicationFee" INTEGER;
