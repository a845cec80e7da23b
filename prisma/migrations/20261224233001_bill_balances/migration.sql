-- Triggers keep each bill's sums, in the transaction that stores each outcome. So a payment with no bill takes no further
-- statement, and an import or a copy of an older release cannot leave a sum behind.

CREATE TYPE bill_sums AS (paid integer, credit integer, pending integer, eligible_used integer, payments integer);

CREATE FUNCTION is_wholly_eligible(a allocations) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
  SELECT coalesce((a.healthcare ->> 'qualified')::int + (a.healthcare ->> 'vision')::int >= a.amount, false)
$$;

-- The processor never says that a card is an HSA/FSA card. One that nobody marked is taken for one if it paid only what is
-- eligible, and a second card paid what was not, or what its partial approval left.
CREATE FUNCTION pays_as_hsa_card(a allocations) RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT (a.method ->> 'healthcareCard')::boolean OR is_wholly_eligible(a) AND EXISTS (
    SELECT FROM allocations other
    WHERE other."paymentId" = a."paymentId" AND other.attempt = a.attempt AND other.id <> a.id
      AND NOT (other.method ->> 'healthcareCard')::boolean AND (other."topUp" OR NOT is_wholly_eligible(other))
  )
$$;

-- Counted afresh from the movements, which the merchant posts too: a balance `since` a time includes those until then.
-- A payment counts once it is completed. Until then all of it is reserved, even if one card of a split has been captured.
CREATE FUNCTION sums_of_bill(bill uuid, since timestamptz) RETURNS bill_sums LANGUAGE plpgsql STABLE AS $$
DECLARE
  sums bill_sums;
  reserved_on_hsa integer;
BEGIN
  SELECT coalesce(sum(m.amount) FILTER (WHERE counts), 0),
    coalesce(sum(-m.amount + sign(m.amount) * coalesce(cleared.amount, 0)) FILTER (WHERE counts AND m."refundId" IS NOT NULL), 0),
    greatest(sum(m.amount) FILTER (WHERE pays_as_hsa_card(a)), 0)
  INTO sums.paid, sums.credit, sums.eligible_used
  FROM payments p
  JOIN movements m ON m."paymentId" = p.id
  JOIN allocations a ON a.id = m."allocationId" AND a.current
  LEFT JOIN overpayment_refunds cleared ON cleared."refundId" = m."refundId" AND cleared."allocationId" = a.id,
  LATERAL (SELECT since IS NULL OR m."createdAt" > since AS counts) timing
  WHERE p."billId" = bill AND p.status = 'COMPLETED';

  SELECT count(*), coalesce(sum(p.amount) FILTER (WHERE p.status <> 'COMPLETED'), 0),
    coalesce(sum((
      SELECT sum(coalesce(nullif(a."authorizedAmount", 0), a.amount)) FROM allocations a
      WHERE a."paymentId" = p.id AND a.current AND pays_as_hsa_card(a)
    )) FILTER (WHERE p.status <> 'COMPLETED'), 0)
  INTO sums.payments, sums.pending, reserved_on_hsa
  FROM payments p WHERE p."billId" = bill AND p.status NOT IN ('FAILED', 'CANCELLED');

  sums.eligible_used := sums.eligible_used + reserved_on_hsa;
  RETURN sums;
END
$$;

CREATE FUNCTION derive_bill() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  sums bill_sums;
  owed integer;
BEGIN
  IF OLD."paymentCount" > 0 AND OLD."asOf" IS DISTINCT FROM NEW."asOf" THEN
    sums := sums_of_bill(NEW.id, NEW."asOf");
    NEW."paidAmount" := sums.paid;
    NEW."creditAmount" := sums.credit;
  END IF;
  owed := NEW.amount - NEW."creditAmount" - NEW."paidAmount";
  NEW."paidWhenVoided" := CASE WHEN NEW."voidedAt" IS NOT NULL THEN coalesce(OLD."paidWhenVoided", NEW."paidAmount") END;
  NEW.status := CASE WHEN NEW."voidedAt" IS NOT NULL THEN 'VOID' WHEN owed > 0 THEN 'OPEN' ELSE 'PAID' END;
  NEW.balance := CASE NEW.status WHEN 'OPEN' THEN greatest(owed - NEW."pendingAmount", 0) ELSE 0 END;
  -- A credit is left out here. A merchant who refunds, and then lowers the total to match, owes nothing more.
  NEW."overpaidAmount" := greatest(NEW."paidAmount" - least(NEW.amount, NEW."paidWhenVoided"), 0);
  RETURN NEW;
END
$$;

CREATE TRIGGER patient_bills_derive BEFORE INSERT OR UPDATE ON patient_bills FOR EACH ROW EXECUTE FUNCTION derive_bill();

-- The lock comes first, so that the count sees all that was committed while it waited.
CREATE FUNCTION recount_bill(bill uuid, moment timestamptz) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  since timestamptz;
  sums bill_sums;
BEGIN
  SELECT "asOf" INTO since FROM patient_bills WHERE id = bill FOR NO KEY UPDATE;
  sums := sums_of_bill(bill, since);
  UPDATE patient_bills
  SET "paidAmount" = sums.paid, "creditAmount" = sums.credit, "pendingAmount" = sums.pending,
    "eligibleUsed" = sums.eligible_used, "paymentCount" = sums.payments, "updatedAt" = greatest("updatedAt", moment)
  WHERE id = bill AND ROW("paidAmount", "creditAmount", "pendingAmount", "eligibleUsed", "paymentCount")::bill_sums <> sums;
END
$$;

-- Only the start of an attempt can be refused. What the processor has done is always recorded, and so is a recovery.
CREATE FUNCTION count_payment() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM recount_bill(NEW."billId", NEW."updatedAt");
  IF NEW.status = 'PENDING' AND coalesce(OLD.status, 'FAILED') IN ('FAILED', 'CANCELLED')
    AND current_setting('tandem.recovering', true) IS DISTINCT FROM 'on'
    AND EXISTS (
      SELECT FROM patient_bills
      WHERE id = NEW."billId" AND (status = 'VOID' OR "paidAmount" + "creditAmount" + "pendingAmount" > amount)
    )
  THEN
    RAISE check_violation USING MESSAGE = 'This attempt would overpay its bill', CONSTRAINT = 'bill_never_overpaid';
  END IF;
  RETURN NULL;
END
$$;

-- These wait for the commit. The payment's movements are there by then, and the bill is the last row to be locked.
CREATE CONSTRAINT TRIGGER payments_count_toward_bill AFTER INSERT OR UPDATE ON payments INITIALLY DEFERRED
  FOR EACH ROW WHEN (NEW."billId" IS NOT NULL) EXECUTE FUNCTION count_payment();

CREATE FUNCTION count_reversal() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  bill uuid := (SELECT "billId" FROM payments WHERE id = NEW."paymentId");
  overpaid integer;
BEGIN
  IF bill IS NULL THEN RETURN NULL; END IF;
  SELECT "overpaidAmount" INTO overpaid FROM patient_bills WHERE id = bill FOR NO KEY UPDATE;
  IF NEW.kind = 'REFUND' AND overpaid > 0 THEN
    INSERT INTO overpayment_refunds VALUES (NEW."refundId", NEW."allocationId", least(-NEW.amount, overpaid))
    ON CONFLICT DO NOTHING;
  END IF;
  PERFORM recount_bill(bill, NEW."createdAt");
  RETURN NULL;
END
$$;

CREATE CONSTRAINT TRIGGER movements_count_dispute AFTER INSERT ON movements INITIALLY DEFERRED
  FOR EACH ROW WHEN (NEW."disputeId" IS NOT NULL) EXECUTE FUNCTION count_reversal();
-- A refund's movements are themselves written at the commit. Each must be counted before the next is measured.
CREATE TRIGGER movements_count_refund AFTER INSERT ON movements
  FOR EACH ROW WHEN (NEW."refundId" IS NOT NULL AND NEW."paymentId" IS NOT NULL) EXECUTE FUNCTION count_reversal();

-- The payload is `billSummary` in server/core/bills/view.ts, and the deliveries are as in server/core/events/outbox.ts.
CREATE FUNCTION announce_bill() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  event_name text := CASE NEW.status WHEN 'PAID' THEN 'BILL_PAID' ELSE 'BILL_REOPENED' END;
  moment timestamptz := NEW."updatedAt";
  -- A version 7 UUID, like the app's own, so that events of one millisecond are listed in order.
  microseconds bigint := extract(epoch FROM clock_timestamp()) * 1000000;
  event_id uuid := lpad(to_hex(microseconds / 1000), 12, '0') || '7' || lpad(to_hex(microseconds % 1000), 3, '0')
    || right(replace(gen_random_uuid()::text, '-', ''), 16);
  iso constant text := 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"';
BEGIN
  INSERT INTO events (id, "merchantId", name, "resourceId", body, "createdAt")
  VALUES (event_id, NEW."merchantId", event_name, NEW.id, json_build_object(
    'id', event_id, 'name', event_name, 'source', NEW.source, 'createdAt', to_char(moment AT TIME ZONE 'UTC', iso),
    'payload', json_build_object(
      'id', NEW.id, 'reference', NEW.reference, 'status', NEW.status, 'amount', NEW.amount,
      'asOf', to_char(NEW."asOf" AT TIME ZONE 'UTC', iso),
      'paidAmount', greatest(NEW."paidAmount", 0), 'creditAmount', greatest(NEW."creditAmount", 0),
      'pendingAmount', NEW."pendingAmount", 'balance', NEW.balance, 'overpaidAmount', NEW."overpaidAmount",
      'customer', json_build_object('id', NEW."customerId"), 'metadata', nullif(NEW.metadata, '{}')
    )
  )::text, moment);
  INSERT INTO webhook_deliveries ("eventId", "endpointId", "resourceId", "nextAttemptAt", "giveUpAt", "createdAt")
  SELECT event_id, w.id, NEW.id, moment, moment + interval '72 hours', moment FROM webhook_endpoints w
  WHERE w."merchantId" = NEW."merchantId" AND w.active AND event_name = ANY(w.events);
  RETURN NULL;
END
$$;

CREATE TRIGGER patient_bills_announce AFTER UPDATE ON patient_bills
  FOR EACH ROW WHEN (OLD.status <> NEW.status AND NEW.status <> 'VOID') EXECUTE FUNCTION announce_bill();
