ALTER TABLE merchants ADD COLUMN "voidMinutes" INTEGER NOT NULL DEFAULT 0;

ALTER TABLE payments ADD COLUMN "reference" TEXT;
CREATE INDEX payments_reference_search ON payments (lower(reference)) WHERE reference IS NOT NULL;

ALTER TABLE refunds ADD COLUMN "staffId" UUID, ADD COLUMN "staffReason" TEXT, ADD COLUMN "sealedNote" TEXT;
ALTER TABLE refunds ADD CONSTRAINT "refunds_staffId_fkey" FOREIGN KEY ("staffId") REFERENCES staff_members (id)
  ON DELETE RESTRICT ON UPDATE CASCADE;
