ALTER TABLE "audit_entries" ADD COLUMN "isRead" BOOLEAN NOT NULL DEFAULT false;
CREATE INDEX "audit_entries_isRead_createdAt_id_idx" ON "audit_entries"("isRead", "createdAt", "id");

ALTER TABLE "reconciliation_runs" ADD COLUMN "merchantId" UUID;

ALTER TABLE "customers" ADD COLUMN "anonymizedAt" TIMESTAMPTZ(3);
CREATE INDEX "checkout_sessions_customerId_idx" ON "checkout_sessions"("customerId");
CREATE INDEX "payment_method_setups_customerId_idx" ON "payment_method_setups"("customerId");

-- What Prisma's schema cannot say.
CREATE INDEX checkout_sessions_by_agent ON checkout_sessions ((agent ->> 'userId'), "createdAt")
  WHERE agent ->> 'userId' IS NOT NULL;

-- A consent is never edited. Once its two years of retention are over, anonymizing its customer removes it.
CREATE OR REPLACE FUNCTION refuse_consent_change() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  customer_id uuid;
BEGIN
  IF TG_TABLE_NAME = 'allocations' THEN
    SELECT "customerId" INTO customer_id FROM payments WHERE id = OLD."paymentId";
  ELSE
    customer_id := OLD."customerId";
  END IF;
  IF NEW.consent IS NULL AND EXISTS (
    SELECT FROM customers WHERE id = customer_id AND "anonymizedAt" > OLD."createdAt" + interval '2 years'
  ) THEN
    RETURN NEW;
  END IF;
  RAISE EXCEPTION 'A stored consent cannot be changed';
END
$$;
