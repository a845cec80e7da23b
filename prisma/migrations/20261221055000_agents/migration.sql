CREATE TYPE "CallState" AS ENUM ('CONNECTING', 'SECURE', 'INTERRUPTED', 'UNREACHABLE', 'ENDED');

CREATE TYPE "CallEnding" AS ENUM ('CARD_KEYED', 'STOPPED', 'REPLACED', 'AGENT_LEFT', 'SESSION_CLOSED', 'DISCONNECTED', 'ABANDONED', 'DECLINED', 'IDLE', 'TOO_LONG', 'NO_RECORD', 'NOT_SECURED', 'REFUSED', 'UNAVAILABLE');

CREATE TYPE "LinkMode" AS ENUM ('TEXT_TO_PAY', 'EMAIL_TO_PAY', 'TEXT_TO_ADD', 'EMAIL_TO_ADD');

CREATE TABLE "phone_calls" (
    "id" UUID NOT NULL,
    "checkoutSessionId" UUID NOT NULL,
    "msid" TEXT NOT NULL,
    "state" "CallState" NOT NULL,
    "stateChangedAt" TIMESTAMPTZ(3) NOT NULL,
    "ending" "CallEnding",
    "needsInsert" BOOLEAN NOT NULL DEFAULT true,
    "inserts" INTEGER NOT NULL DEFAULT 0,
    "insertedAt" TIMESTAMPTZ(3),
    "frameAddress" TEXT,
    "frameReference" TEXT,
    "token" TEXT,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,
    "nextStepAt" TIMESTAMPTZ(3),
    "leasedUntil" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "phone_calls_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "session_links" (
    "id" UUID NOT NULL,
    "childId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "mode" "LinkMode" NOT NULL,
    "recipient" TEXT NOT NULL,
    "language" TEXT NOT NULL,
    "sentAt" TIMESTAMPTZ(3),
    "openedAt" TIMESTAMPTZ(3),
    "failure" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "session_links_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "phone_calls_checkoutSessionId_idx" ON "phone_calls"("checkoutSessionId");

CREATE UNIQUE INDEX "session_links_childId_key" ON "session_links"("childId");

ALTER TABLE "phone_calls" ADD CONSTRAINT "phone_calls_checkoutSessionId_fkey" FOREIGN KEY ("checkoutSessionId") REFERENCES "checkout_sessions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "session_links" ADD CONSTRAINT "session_links_childId_fkey" FOREIGN KEY ("childId") REFERENCES "checkout_sessions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE INDEX phone_calls_due ON phone_calls ("nextStepAt") WHERE "nextStepAt" IS NOT NULL;
CREATE UNIQUE INDEX phone_calls_one_per_agent ON phone_calls (msid) WHERE state <> 'ENDED';
CREATE INDEX session_links_unsent ON session_links ("createdAt") WHERE "sentAt" IS NULL AND failure IS NULL;
