CREATE TYPE "DisputeAction" AS ENUM ('SUBMIT', 'ACCEPT');
CREATE TYPE "FraudWarningKind" AS ENUM ('EARLY_WARNING', 'REVIEW');

-- A dispute that an older release stores is due at once, so the sweep reads the rest of it from the processor.
ALTER TABLE disputes
  ADD COLUMN "dueBy" TIMESTAMPTZ(3),
  ADD COLUMN "evidenceSubmittedAt" TIMESTAMPTZ(3),
  ADD COLUMN submissions INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "awaitsAnswer" BOOLEAN NOT NULL DEFAULT true,
  ADD COLUMN "cardChecks" JSONB,
  ADD COLUMN sending "DisputeAction",
  ADD COLUMN "sendId" UUID,
  ADD COLUMN "sendEndsAt" TIMESTAMPTZ(3),
  ADD COLUMN "notReceived" "DisputeAction",
  ADD COLUMN version INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "nextCheckAt" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP;

-- Open disputes are read at once. Closed ones follow at one every five seconds, the newest first.
UPDATE disputes SET "awaitsAnswer" = false, "nextCheckAt" = CURRENT_TIMESTAMP + (place - 1) * interval '5 seconds'
FROM (SELECT id, row_number() OVER (ORDER BY "createdAt" DESC) AS place FROM disputes WHERE status <> 'INITIATED') closed
WHERE closed.id = disputes.id;

CREATE INDEX disputes_due ON disputes ("nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;
CREATE INDEX disputes_unanswered ON disputes ("merchantId") WHERE status = 'INITIATED' AND "awaitsAnswer";

CREATE TABLE dispute_drafts (
  id UUID PRIMARY KEY REFERENCES disputes (id) ON DELETE CASCADE ON UPDATE CASCADE,
  "sealedText" TEXT NOT NULL,
  "includesAuthorization" BOOLEAN NOT NULL,
  version INTEGER NOT NULL,
  "editorId" TEXT NOT NULL,
  "sentAt" TIMESTAMPTZ(3),
  "updatedAt" TIMESTAMPTZ(3) NOT NULL
);

CREATE TABLE dispute_files (
  id UUID PRIMARY KEY,
  "disputeId" UUID NOT NULL REFERENCES disputes (id) ON DELETE CASCADE ON UPDATE CASCADE,
  kind TEXT NOT NULL,
  type TEXT NOT NULL,
  bytes INTEGER NOT NULL,
  pages INTEGER NOT NULL,
  "sealedName" TEXT NOT NULL,
  "sealedContent" TEXT,
  "createdAt" TIMESTAMPTZ(3) NOT NULL
);
CREATE UNIQUE INDEX "dispute_files_disputeId_kind_key" ON dispute_files ("disputeId", kind);

CREATE TABLE fraud_warnings (
  id UUID PRIMARY KEY,
  "merchantId" UUID NOT NULL REFERENCES merchants (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  "paymentId" UUID NOT NULL REFERENCES payments (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  "allocationId" UUID NOT NULL REFERENCES allocations (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  "processorWarningId" TEXT NOT NULL,
  kind "FraudWarningKind" NOT NULL,
  reason TEXT NOT NULL,
  "isOpen" BOOLEAN NOT NULL,
  "dismissedAt" TIMESTAMPTZ(3),
  "nextCheckAt" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL
);
CREATE UNIQUE INDEX "fraud_warnings_processorWarningId_key" ON fraud_warnings ("processorWarningId");
CREATE INDEX "fraud_warnings_paymentId_idx" ON fraud_warnings ("paymentId");
CREATE INDEX fraud_warnings_open ON fraud_warnings ("merchantId") WHERE "isOpen" AND "dismissedAt" IS NULL;
CREATE INDEX fraud_warnings_due ON fraud_warnings ("nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;

ALTER TABLE checkout_sessions ADD COLUMN "payerAddress" TEXT;
