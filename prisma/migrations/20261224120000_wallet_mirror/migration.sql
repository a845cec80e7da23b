ALTER TABLE payment_methods
  ADD COLUMN "funding" TEXT,
  ADD COLUMN "routingNumber" TEXT,
  ADD COLUMN "blockReason" TEXT;

ALTER TABLE payment_method_setups ADD COLUMN "methodExtras" JSONB;

ALTER TABLE allocations ADD COLUMN "methodExtras" JSONB;

ALTER TABLE disputes ADD COLUMN "isInquiry" BOOLEAN NOT NULL DEFAULT false;

-- Only the processor knows which of the open disputes are inquiries, so the worker is told to read each again.
INSERT INTO processor_events (id, hint, "nextCheckAt", "createdAt")
SELECT 'reread_' || "processorDisputeId", jsonb_build_object('about', 'dispute', 'id', "processorDisputeId"), now(), now()
FROM disputes WHERE status = 'INITIATED';
