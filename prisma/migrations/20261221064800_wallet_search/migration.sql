-- CreateIndex
CREATE INDEX "payment_methods_last4_idx" ON "payment_methods"("last4");
