CREATE TABLE "idempotency_keys" (
    "id" UUID NOT NULL,
    "callerHash" TEXT NOT NULL,
    "keyHash" TEXT NOT NULL,
    "bodyHash" TEXT NOT NULL,
    "customerId" UUID,
    "isRefusal" BOOLEAN NOT NULL DEFAULT false,
    "sealedReply" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "idempotency_keys_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "idempotency_keys_callerHash_keyHash_bodyHash_key" ON "idempotency_keys" ("callerHash", "keyHash", "bodyHash");
CREATE INDEX "idempotency_keys_customerId_idx" ON "idempotency_keys" ("customerId");
CREATE INDEX "idempotency_keys_expiresAt_idx" ON "idempotency_keys" ("expiresAt");
