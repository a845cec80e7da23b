-- CreateIndex
CREATE INDEX "webhook_deliveries_createdAt_id_idx" ON "webhook_deliveries"("createdAt", "id");

-- What Prisma's schema cannot say: failed deliveries are found without reading the delivered ones.
CREATE INDEX webhook_deliveries_failed ON webhook_deliveries ("createdAt", id) WHERE status <> 'DELIVERED' AND failures > 0;
