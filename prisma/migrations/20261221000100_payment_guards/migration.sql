-- What Prisma's schema cannot say.

ALTER TABLE payments
  ADD CONSTRAINT payments_amounts CHECK (
    0 <= "refundedAmount" AND "refundedAmount" <= "capturedAmount"
    AND "capturedAmount" <= "authorizedAmount" AND "authorizedAmount" <= amount AND amount > 0
  ),
  ADD CONSTRAINT payments_attempt CHECK (attempt BETWEEN 1 AND 5);

ALTER TABLE allocations
  ADD CONSTRAINT allocations_amounts CHECK (
    0 <= "refundedAmount" AND 0 <= "refundingAmount" AND "refundedAmount" + "refundingAmount" <= "capturedAmount"
    AND "capturedAmount" <= "authorizedAmount" AND "authorizedAmount" <= amount AND amount > 0
  ),
  ADD CONSTRAINT allocations_position CHECK (position IN (0, 1));

ALTER TABLE refunds ADD CONSTRAINT refunds_amount CHECK (amount >= 0);
ALTER TABLE refund_allocations
  ADD CONSTRAINT refund_allocations_amount CHECK (amount > 0),
  ADD CONSTRAINT refund_allocations_status CHECK (status <> 'PARTIAL_SUCCESS');
ALTER TABLE merchants ADD CONSTRAINT merchants_limits CHECK ("minimumCharge" > 0 AND "creditLimit" >= 0);
ALTER TABLE payment_methods ADD CONSTRAINT payment_methods_default CHECK (NOT ("isDefault" AND "manufacturerCard"));

CREATE UNIQUE INDEX refunds_live_transaction ON refunds ("merchantId", "merchantTransactionId") WHERE status <> 'FAILED';
CREATE UNIQUE INDEX payment_methods_one_default ON payment_methods ("customerId") WHERE "isDefault" AND "deletedAt" IS NULL;
CREATE UNIQUE INDEX payment_methods_one_fingerprint ON payment_methods ("customerId", type, fingerprint) WHERE "deletedAt" IS NULL;
CREATE UNIQUE INDEX customer_identifiers_one_enterprise ON customer_identifiers ("scopeId", value) WHERE kind = 'enterpriseIdentifier';
CREATE UNIQUE INDEX checkout_sessions_one_open ON checkout_sessions ("merchantId", "merchantTransactionId")
  WHERE status = 'CREATED' AND "parentId" IS NULL;

-- The sweeps read only unfinished rows, however many finished ones there are.
CREATE INDEX payments_due ON payments ("nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;
CREATE INDEX refunds_due ON refunds ("nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;
CREATE INDEX payment_method_setups_due ON payment_method_setups ("nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;
CREATE INDEX processor_events_due ON processor_events ("nextCheckAt") WHERE "nextCheckAt" IS NOT NULL;
CREATE INDEX checkout_sessions_due ON checkout_sessions ("expiresAt") WHERE status = 'CREATED';
CREATE INDEX checkout_sessions_open ON checkout_sessions ("merchantTransactionId") WHERE status = 'CREATED';
CREATE INDEX webhook_deliveries_due ON webhook_deliveries ("endpointId", "nextAttemptAt") WHERE status = 'PENDING';
CREATE INDEX webhook_deliveries_waiting ON webhook_deliveries ("resourceId", id) WHERE status = 'PENDING';

CREATE FUNCTION refuse_consent_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A stored consent cannot be changed';
END
$$;

CREATE TRIGGER allocations_keep_consent BEFORE UPDATE OF consent ON allocations
  FOR EACH ROW WHEN (OLD.consent IS DISTINCT FROM NEW.consent) EXECUTE FUNCTION refuse_consent_change();
CREATE TRIGGER payment_method_setups_keep_consent BEFORE UPDATE OF consent ON payment_method_setups
  FOR EACH ROW WHEN (OLD.consent IS DISTINCT FROM NEW.consent) EXECUTE FUNCTION refuse_consent_change();

INSERT INTO processor_event_cursor (id, "nextCheckAt") VALUES (1, 'epoch');
