ALTER TABLE "webhook_endpoints" ADD COLUMN "auth" JSONB;

CREATE TABLE "webhook_keys" (
    "id" UUID NOT NULL,
    "publicKey" TEXT NOT NULL,
    "sealedPrivateKey" TEXT NOT NULL,
    "signsFrom" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhook_keys_pkey" PRIMARY KEY ("id")
);
