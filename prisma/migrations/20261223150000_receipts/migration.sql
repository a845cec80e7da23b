ALTER TABLE "merchants"
  ADD COLUMN "address" TEXT,
  ADD COLUMN "phone" TEXT,
  ADD COLUMN "emailReceipts" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "payments" ADD COLUMN "receiptSerial" INTEGER;

CREATE TYPE "ReceiptEmailKind" AS ENUM ('PAYMENT', 'REFUND', 'REQUESTED');

CREATE TABLE "receipt_emails" (
  "id" UUID NOT NULL,
  "paymentId" UUID NOT NULL,
  "attempt" INTEGER NOT NULL,
  "kind" "ReceiptEmailKind" NOT NULL,
  "amount" INTEGER NOT NULL,
  "recipient" TEXT NOT NULL,
  "language" TEXT,
  "tries" INTEGER NOT NULL DEFAULT 0,
  "sentAt" TIMESTAMPTZ(3),
  "nextCheckAt" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL,

  CONSTRAINT "receipt_emails_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "receipt_emails_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "payments"("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

CREATE INDEX "receipt_emails_paymentId_idx" ON "receipt_emails"("paymentId");
CREATE INDEX "receipt_emails_due" ON "receipt_emails"("nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;
