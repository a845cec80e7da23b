ALTER TABLE "payments" ADD COLUMN "sealedLineItems" TEXT, ADD COLUMN "refundedByLine" JSONB;
ALTER TABLE "refund_allocations" ADD COLUMN "lineParts" JSONB;
ALTER TABLE "events" ADD COLUMN "sealedBody" TEXT;
