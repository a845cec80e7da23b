ALTER TABLE "webhook_endpoints" ADD COLUMN "pausedAt" TIMESTAMPTZ(3), ADD COLUMN "retryAfter" TIMESTAMPTZ(3);
