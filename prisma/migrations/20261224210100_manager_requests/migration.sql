CREATE TYPE "ManagerRequestStatus" AS ENUM ('OPEN', 'GRANTED', 'DECLINED');

CREATE TABLE "manager_requests" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "paymentId" UUID NOT NULL,
    "askedById" UUID NOT NULL,
    "amount" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "sealedNote" TEXT,
    "status" "ManagerRequestStatus" NOT NULL,
    "answeredById" UUID,
    "answeredAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "manager_requests_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "manager_requests_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES payments (id) ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "manager_requests_askedById_fkey" FOREIGN KEY ("askedById") REFERENCES staff_members (id) ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "manager_requests_answeredById_fkey" FOREIGN KEY ("answeredById") REFERENCES staff_members (id) ON DELETE RESTRICT ON UPDATE CASCADE
);

CREATE INDEX "manager_requests_paymentId_idx" ON "manager_requests"("paymentId");
CREATE INDEX "manager_requests_askedById_createdAt_idx" ON "manager_requests"("askedById", "createdAt");

-- What Prisma's schema cannot say.

ALTER TABLE manager_requests ADD CONSTRAINT manager_requests_amount CHECK (amount > 0);
CREATE UNIQUE INDEX manager_requests_one_open ON manager_requests ("paymentId") WHERE status = 'OPEN';
