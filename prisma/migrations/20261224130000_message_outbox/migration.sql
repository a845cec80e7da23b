CREATE TYPE "MessageChannel" AS ENUM ('EMAIL', 'TEXT');
CREATE TYPE "MessageStatus" AS ENUM ('QUEUED', 'SENDING', 'UNKNOWN', 'SENT', 'DELIVERED', 'FAILED', 'WITHDRAWN');

CREATE TABLE "messages" (
  "id" UUID NOT NULL,
  "kind" TEXT NOT NULL,
  "channel" "MessageChannel" NOT NULL,
  "recipient" TEXT NOT NULL,
  "customerId" UUID,
  "paymentId" UUID,
  "facts" JSONB,
  "sealedContent" TEXT,
  "isUrgent" BOOLEAN NOT NULL DEFAULT false,
  "status" "MessageStatus" NOT NULL DEFAULT 'QUEUED',
  "tries" INTEGER NOT NULL DEFAULT 0,
  "calledAt" TIMESTAMPTZ(3),
  "bodyHash" TEXT,
  "carrierId" TEXT,
  "failure" TEXT,
  "code" TEXT,
  "nextCheckAt" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL,

  CONSTRAINT "messages_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "messages_customerId_idx" ON "messages"("customerId");
CREATE INDEX "messages_paymentId_idx" ON "messages"("paymentId");
CREATE INDEX "messages_createdAt_idx" ON "messages"("createdAt");
CREATE INDEX "messages_due" ON "messages"("isUrgent", "nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;
CREATE INDEX "messages_not_arrived" ON "messages"("createdAt") WHERE status IN ('FAILED', 'UNKNOWN');

INSERT INTO "messages" (id, kind, channel, recipient, "customerId", "paymentId", facts, "nextCheckAt", "createdAt")
SELECT e.id, e.kind || '_RECEIPT', 'EMAIL', e.recipient, p."customerId", p.id,
  jsonb_build_object('attempt', e.attempt, 'amount', e.amount, 'language', e.language, 'receiptSerial', p."receiptSerial"),
  e."nextCheckAt", e."createdAt"
FROM "receipt_emails" e JOIN "payments" p ON p.id = e."paymentId"
WHERE e."nextCheckAt" IS NOT NULL;

DROP TABLE "receipt_emails";
DROP TYPE "ReceiptEmailKind";

ALTER TABLE "session_links" ADD COLUMN "mayHaveArrived" BOOLEAN NOT NULL DEFAULT false;
