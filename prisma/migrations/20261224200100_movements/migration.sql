CREATE TYPE "MovementKind" AS ENUM (
  'CAPTURE', 'DEBIT', 'REFUND', 'CREDIT', 'ROLLBACK', 'BOUNCE', 'RETURN', 'DISPUTE_LOST', 'DISPUTE_REVERSED'
);

CREATE TABLE "movements" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "merchantId" UUID NOT NULL,
    "kind" "MovementKind" NOT NULL,
    "amount" INTEGER NOT NULL,
    "countsPayment" BOOLEAN NOT NULL,
    "paymentId" UUID,
    "allocationId" UUID,
    "refundId" UUID,
    "disputeId" UUID,
    "agentId" TEXT,
    "agentName" TEXT,
    "method" TEXT NOT NULL,
    "channel" TEXT NOT NULL,

    CONSTRAINT "movements_pkey" PRIMARY KEY ("createdAt", "id")
);

CREATE INDEX "movements_merchantId_createdAt_id_idx" ON "movements"("merchantId", "createdAt", "id");
CREATE INDEX "movements_paymentId_idx" ON "movements"("paymentId");

-- What Prisma's schema cannot say.

CREATE FUNCTION refuse_movement_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A movement of money cannot be changed';
END
$$;

CREATE TRIGGER movements_keep BEFORE UPDATE OR DELETE OR TRUNCATE ON movements
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_movement_change();

-- How reports group a payment. The lists filter by the same functions.

-- A stored channel says how a card was entered, so an agent's typed or saved card is stored like a shopper's.
CREATE FUNCTION reported_channel(channel "Channel", agent jsonb) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN CASE
  WHEN agent ->> 'userId' IS NULL OR channel IN ('TELEPHONIC_ENTRY', 'TEXT', 'EMAIL') THEN channel::text ELSE 'AGENT'
END;

CREATE FUNCTION reported_method(method jsonb) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
  WHEN method ->> 'type' = 'BANK_ACCOUNT' THEN 'BANK_ACCOUNT'
  WHEN method ->> 'cardBrand' IN ('VISA', 'MASTERCARD', 'AMEX', 'DISCOVER', 'DINERS', 'JCB', 'UNIONPAY') THEN method ->> 'cardBrand'
  ELSE 'OTHER_CARD'
END;

-- A merchant's own software may send only an agent's id, which one of its staff may have.
CREATE FUNCTION agent_name(agent jsonb, merchant_id uuid) RETURNS text LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
BEGIN
  RETURN coalesce(
    nullif(btrim(concat(agent ->> 'firstName', ' ', agent ->> 'lastName')), ''),
    (SELECT min(name) FROM staff_members WHERE "merchantId" = merchant_id AND "agentUserId" = agent ->> 'userId'),
    agent ->> 'userId'
  );
END
$$;

-- Of the two cards of a split, only the one that is captured first counts as a payment.
CREATE FUNCTION is_first_capture(a allocations) RETURNS boolean LANGUAGE sql STABLE PARALLEL SAFE
RETURN NOT EXISTS (
  SELECT FROM allocations other
  WHERE other."paymentId" = a."paymentId" AND other."capturedAmount" > 0
    AND (other.current AND a.current OR other.attempt = a.attempt)
    AND (other."stateChangedAt", other.position) < (a."stateChangedAt", a.position)
);

-- Triggers write the movements, in the transaction that stores each outcome. So a payment takes no further statement, and
-- a copy of an older release records them too. Their times are the app's, from the rows that changed.

CREATE FUNCTION record_capture() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO movements ("createdAt", "merchantId", kind, amount, "countsPayment", "paymentId", "allocationId",
    "agentId", "agentName", method, channel)
  SELECT NEW."stateChangedAt", p."merchantId",
    CASE NEW.method ->> 'type' WHEN 'BANK_ACCOUNT' THEN 'DEBIT' ELSE 'CAPTURE' END::"MovementKind",
    NEW."capturedAmount" - coalesce(OLD."capturedAmount", 0), is_first_capture(NEW), p.id, NEW.id,
    p.agent ->> 'userId', agent_name(p.agent, p."merchantId"), reported_method(NEW.method), reported_channel(p.channel, p.agent)
  FROM payments p WHERE p.id = NEW."paymentId";
  RETURN NULL;
END
$$;

CREATE TRIGGER allocations_capture_insert AFTER INSERT ON allocations
  FOR EACH ROW WHEN (NEW."capturedAmount" > 0) EXECUTE FUNCTION record_capture();
CREATE TRIGGER allocations_capture_update AFTER UPDATE ON allocations
  FOR EACH ROW WHEN (OLD."capturedAmount" <> NEW."capturedAmount") EXECUTE FUNCTION record_capture();

-- Money that goes back counts with the agent and the channel that took it, even if a later attempt has others. A credit
-- has no allocation.
CREATE FUNCTION record_reversal(
  kind_ "MovementKind", cents integer, moment timestamptz, allocation_id uuid, refund_id uuid, dispute_id uuid
) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  INSERT INTO movements ("createdAt", "merchantId", kind, amount, "countsPayment", "paymentId", "allocationId", "refundId",
    "disputeId", "agentId", "agentName", method, channel)
  SELECT moment, p."merchantId", kind_, cents, false, p.id, a.id, refund_id, dispute_id,
    CASE WHEN taken.id IS NULL THEN p.agent ->> 'userId' ELSE taken."agentId" END,
    CASE WHEN taken.id IS NULL THEN agent_name(p.agent, p."merchantId") ELSE taken."agentName" END,
    reported_method(a.method), coalesce(taken.channel, reported_channel(p.channel, p.agent))
  FROM allocations a JOIN payments p ON p.id = a."paymentId"
  LEFT JOIN LATERAL (
    SELECT m.id, m."agentId", m."agentName", m.channel FROM movements m
    WHERE m."paymentId" = p.id AND m."allocationId" = a.id AND m.kind IN ('CAPTURE', 'DEBIT') LIMIT 1
  ) taken ON true
  WHERE a.id = allocation_id AND cents <> 0
  UNION ALL
  SELECT moment, r."merchantId", kind_, cents, false, NULL, NULL, r.id, NULL,
    r.agent ->> 'userId', agent_name(r.agent, r."merchantId"), reported_method(r.method), 'NONE'
  FROM refunds r WHERE r.id = refund_id AND allocation_id IS NULL;
END;

CREATE FUNCTION record_rollback() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM record_reversal(
    CASE NEW.state WHEN 'REFUNDED' THEN 'ROLLBACK' ELSE 'BOUNCE' END::"MovementKind",
    OLD."refundedAmount" - NEW."refundedAmount", NEW."stateChangedAt", NEW.id, NULL, NULL
  );
  RETURN NULL;
END
$$;

CREATE TRIGGER allocations_rollback AFTER UPDATE ON allocations
  FOR EACH ROW WHEN ((OLD.state = 'REFUNDED') <> (NEW.state = 'REFUNDED')) EXECUTE FUNCTION record_rollback();

CREATE FUNCTION record_refund() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  -- A refund that is rebuilt after a restore is stored with its outcome, and goes back to its own day.
  moment timestamptz := (SELECT CASE TG_OP WHEN 'INSERT' THEN "createdAt" ELSE "updatedAt" END FROM refunds WHERE id = NEW."refundId");
BEGIN
  IF NEW.status = 'COMPLETED' THEN
    PERFORM record_reversal(
      CASE WHEN NEW."allocationId" IS NULL THEN 'CREDIT' ELSE 'REFUND' END::"MovementKind",
      -NEW.amount, moment, NEW."allocationId", NEW."refundId", NULL
    );
  ELSE
    PERFORM record_reversal('BOUNCE', NEW.amount, moment, NEW."allocationId", NEW."refundId", NULL);
  END IF;
  RETURN NULL;
END
$$;

-- These wait for the commit, because the refund gets its time after its allocations are written.
CREATE CONSTRAINT TRIGGER refund_allocations_movement_insert AFTER INSERT ON refund_allocations INITIALLY DEFERRED
  FOR EACH ROW WHEN (NEW.status = 'COMPLETED') EXECUTE FUNCTION record_refund();
CREATE CONSTRAINT TRIGGER refund_allocations_movement_update AFTER UPDATE ON refund_allocations INITIALLY DEFERRED
  FOR EACH ROW WHEN ((OLD.status = 'COMPLETED') <> (NEW.status = 'COMPLETED')) EXECUTE FUNCTION record_refund();

-- The processor reports the return of a debit that had settled as a lost dispute.
CREATE FUNCTION kind_of_loss(d disputes) RETURNS "MovementKind" LANGUAGE sql STABLE PARALLEL SAFE
RETURN (
  SELECT CASE a.method ->> 'type' WHEN 'BANK_ACCOUNT' THEN 'RETURN' ELSE 'DISPUTE_LOST' END::"MovementKind"
  FROM allocations a WHERE a.id = d."allocationId"
);

CREATE FUNCTION record_dispute() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW.status = 'LOST' THEN
    PERFORM record_reversal(kind_of_loss(NEW), -NEW.amount, NEW."updatedAt", NEW."allocationId", NULL, NEW.id);
  ELSE
    PERFORM record_reversal('DISPUTE_REVERSED', OLD.amount, NEW."updatedAt", NEW."allocationId", NULL, NEW.id);
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER disputes_movement_insert AFTER INSERT ON disputes
  FOR EACH ROW WHEN (NEW.status = 'LOST') EXECUTE FUNCTION record_dispute();
CREATE TRIGGER disputes_movement_update AFTER UPDATE ON disputes
  FOR EACH ROW WHEN ((OLD.status = 'LOST') <> (NEW.status = 'LOST')) EXECUTE FUNCTION record_dispute();

-- The daily totals count movements too. An older release folds them like any measure, and shows none of them.

CREATE FUNCTION total_of(m movements) RETURNS SETOF total_changes LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT m."merchantId", m."createdAt", 'MOVEMENT'::"Measure", m.kind::text, m.channel, false, false,
    m."countsPayment"::int, m.amount::bigint;
END;

CREATE OR REPLACE VIEW counted_records AS
  SELECT t.* FROM payments p, total_of(p) t
  UNION ALL SELECT t.* FROM allocations a, total_of(a) t
  UNION ALL SELECT t.* FROM refund_allocations leg, total_of(leg) t
  UNION ALL SELECT t.* FROM movements m, total_of(m) t;

CREATE TRIGGER movements_total AFTER INSERT ON movements FOR EACH ROW EXECUTE FUNCTION note_total_change();
