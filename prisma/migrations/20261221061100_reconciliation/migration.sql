-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('RUNNING', 'COMPLETED', 'FAILED');

-- CreateEnum
CREATE TYPE "Subject" AS ENUM ('CHARGE', 'REFUND', 'CREDIT', 'DISPUTE');

-- CreateEnum
CREATE TYPE "DifferenceKind" AS ENUM ('MISSING', 'EXTRA', 'AMOUNT', 'STATE');

-- CreateEnum
CREATE TYPE "DifferenceStatus" AS ENUM ('OPEN', 'RESOLVED', 'ACCEPTED');

-- CreateTable
CREATE TABLE "reconciliation_runs" (
    "id" UUID NOT NULL,
    "fromDay" TEXT NOT NULL,
    "toDay" TEXT NOT NULL,
    "isDaily" BOOLEAN NOT NULL,
    "status" "RunStatus" NOT NULL,
    "tally" JSONB NOT NULL DEFAULT '{}',
    "nextCheckAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "reconciliation_runs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "reconciliation_marks" (
    "runId" UUID NOT NULL,
    "processorId" TEXT NOT NULL,
    "subject" "Subject" NOT NULL,
    "suspect" BOOLEAN NOT NULL,

    CONSTRAINT "reconciliation_marks_pkey" PRIMARY KEY ("runId","processorId")
);

-- CreateTable
CREATE TABLE "differences" (
    "id" UUID NOT NULL,
    "merchantId" UUID,
    "subject" "Subject" NOT NULL,
    "processorId" TEXT NOT NULL,
    "kind" "DifferenceKind" NOT NULL,
    "ourState" TEXT,
    "ourCents" INTEGER,
    "theirState" TEXT,
    "theirCents" INTEGER,
    "paymentId" UUID,
    "refundId" UUID,
    "status" "DifferenceStatus" NOT NULL,
    "note" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "differences_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "reconciliation_runs_createdAt_id_idx" ON "reconciliation_runs"("createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "differences_processorId_key" ON "differences"("processorId");

-- CreateIndex
CREATE INDEX "differences_status_createdAt_id_idx" ON "differences"("status", "createdAt", "id");

-- What Prisma's schema cannot say.
CREATE UNIQUE INDEX reconciliation_runs_one_running ON reconciliation_runs ("fromDay", "toDay", "isDaily") WHERE status = 'RUNNING';
