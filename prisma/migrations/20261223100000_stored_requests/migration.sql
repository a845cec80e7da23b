-- Null in rows that an earlier version wrote, or still writes while copies are restarted one at a time.
ALTER TABLE "allocations" ADD COLUMN "sealedRequest" TEXT;
ALTER TABLE "refund_allocations" ADD COLUMN "sealedRequest" TEXT;
ALTER TABLE "payment_method_setups" ADD COLUMN "sealedRequest" TEXT;
