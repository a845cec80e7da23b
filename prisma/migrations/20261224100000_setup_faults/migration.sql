CREATE TYPE "OutsideService" AS ENUM ('PROCESSOR', 'EMAIL', 'TEXT', 'TELEPHONY');

CREATE TABLE "setup_faults" (
  "id" UUID NOT NULL,
  "service" "OutsideService" NOT NULL,
  "merchantId" UUID,
  "code" TEXT NOT NULL,
  "cause" TEXT NOT NULL,
  "remedy" TEXT NOT NULL,
  "count" INTEGER NOT NULL,
  "lastSeenAt" TIMESTAMPTZ(3) NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,

  CONSTRAINT "setup_faults_pkey" PRIMARY KEY ("id")
);
