ALTER TABLE "customers" ADD COLUMN "mergedIntoId" UUID, ADD COLUMN "mergedAt" TIMESTAMPTZ(3);
ALTER TABLE "customers" ADD CONSTRAINT "customers_mergedIntoId_fkey" FOREIGN KEY ("mergedIntoId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "payment_methods" ADD COLUMN "processorCustomerId" TEXT, ADD COLUMN "formerIds" UUID[] NOT NULL DEFAULT ARRAY[]::UUID[];
ALTER TABLE "payment_method_setups" ADD COLUMN "processorCustomerId" TEXT;

-- What Prisma's schema cannot say.

CREATE INDEX customers_merged_into ON customers ("mergedIntoId") WHERE "mergedIntoId" IS NOT NULL;
CREATE INDEX payment_methods_former_ids ON payment_methods USING gin ("formerIds") WITH (fastupdate = off);

-- The customer whom an id names today. One step is enough, because a merge also repoints the earlier ones.
CREATE FUNCTION surviving_customer(customer uuid) RETURNS uuid LANGUAGE sql STABLE AS $$
  SELECT coalesce((SELECT "mergedIntoId" FROM customers WHERE id = customer), customer)
$$;

-- Locks the wallet that holds a customer's methods, and describes its owner. A merge may end while it waits.
CREATE FUNCTION lock_wallet(customer uuid) RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  holder uuid;
BEGIN
  LOOP
    holder := surviving_customer(customer);
    PERFORM pg_advisory_xact_lock(hashtextextended('wallet ' || holder, 0));
    EXIT WHEN holder = surviving_customer(customer);
  END LOOP;
  RETURN (
    SELECT json_build_object('id', c.id, 'groupId', c."groupId", 'identifiers', (
      SELECT coalesce(json_agg(json_build_object('scopeId', "scopeId", 'kind', kind, 'value', value) ORDER BY accepted), '[]')
      FROM customer_identifiers WHERE "customerId" = c.id
    ))
    FROM customers c WHERE c.id = holder
  );
END
$$;

-- A request can read its customer before a merge and write after it. Its row then goes to the survivor. The lock is the
-- one that a foreign key takes anyway, and waits for a merge that is under way.
CREATE FUNCTION follow_merge() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  survivor uuid;
BEGIN
  LOOP
    PERFORM FROM customers WHERE id = NEW."customerId" FOR KEY SHARE;
    SELECT "mergedIntoId" INTO survivor FROM customers WHERE id = NEW."customerId";
    EXIT WHEN survivor IS NULL;
    NEW."customerId" := survivor;
  END LOOP;
  RETURN NEW;
END
$$;

-- Each write of a payment is an upsert of the whole row, and only version 1 is really inserted.
CREATE TRIGGER payments_follow_merge BEFORE INSERT ON payments
  FOR EACH ROW WHEN (NEW.version = 1) EXECUTE FUNCTION follow_merge();
CREATE TRIGGER payments_stay_merged BEFORE UPDATE ON payments
  FOR EACH ROW WHEN (OLD."customerId" <> NEW."customerId") EXECUTE FUNCTION follow_merge();
CREATE TRIGGER refunds_follow_merge BEFORE INSERT ON refunds FOR EACH ROW EXECUTE FUNCTION follow_merge();
CREATE TRIGGER checkout_sessions_follow_merge BEFORE INSERT ON checkout_sessions FOR EACH ROW EXECUTE FUNCTION follow_merge();
CREATE TRIGGER payment_method_setups_follow_merge BEFORE INSERT ON payment_method_setups FOR EACH ROW EXECUTE FUNCTION follow_merge();
CREATE TRIGGER messages_follow_merge BEFORE INSERT ON messages FOR EACH ROW EXECUTE FUNCTION follow_merge();
CREATE TRIGGER idempotency_keys_follow_merge BEFORE INSERT OR UPDATE OF "customerId" ON idempotency_keys
  FOR EACH ROW WHEN (NEW."customerId" IS NOT NULL) EXECUTE FUNCTION follow_merge();
