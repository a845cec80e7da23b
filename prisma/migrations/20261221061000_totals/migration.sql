-- CreateEnum
CREATE TYPE "Measure" AS ENUM ('PAYMENT', 'DECLINE', 'REFUND');

-- CreateTable
CREATE TABLE "total_changes" (
    "merchantId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "measure" "Measure" NOT NULL,
    "label" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "split" BOOLEAN NOT NULL,
    "partial" BOOLEAN NOT NULL,
    "count" INTEGER NOT NULL,
    "cents" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "total_zones" (
    "timeZone" TEXT NOT NULL,

    CONSTRAINT "total_zones_pkey" PRIMARY KEY ("timeZone")
);

-- CreateTable
CREATE TABLE "daily_totals" (
    "timeZone" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "merchantId" UUID NOT NULL,
    "measure" "Measure" NOT NULL,
    "label" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "split" BOOLEAN NOT NULL,
    "partial" BOOLEAN NOT NULL,
    "count" INTEGER NOT NULL,
    "cents" BIGINT NOT NULL,

    CONSTRAINT "daily_totals_pkey" PRIMARY KEY ("timeZone","day","merchantId","measure","label","channel","split","partial")
);

-- AddForeignKey
ALTER TABLE "daily_totals" ADD CONSTRAINT "daily_totals_timeZone_fkey" FOREIGN KEY ("timeZone") REFERENCES "total_zones"("timeZone") ON DELETE CASCADE ON UPDATE CASCADE;

-- What Prisma's schema cannot say. Each function gives what one record adds to the totals, for the triggers and for a
-- count from scratch alike.

CREATE FUNCTION total_of(p payments) RETURNS SETOF total_changes LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT p."merchantId", p."createdAt", 'PAYMENT'::"Measure", p.status::text, p.channel::text,
    p.status <> 'FAILED' AND EXISTS (SELECT FROM allocations a WHERE a."paymentId" = p.id AND a.current AND a.position = 1),
    p."partialAuthorization" AND p."authorizedAmount" BETWEEN 1 AND p.amount - 1,
    1, p."capturedAmount"::bigint
  WHERE p.status NOT IN ('INITIATED', 'PENDING');
END;

CREATE FUNCTION total_of(a allocations) RETURNS SETOF total_changes LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT p."merchantId", p."createdAt", 'DECLINE'::"Measure", coalesce(a.error ->> 'declineCode', a.error ->> 'code'), '',
    false, false, 1, a.amount::bigint
  FROM payments p WHERE p.id = a."paymentId" AND a.error ->> 'code' IS NOT NULL;
END;

CREATE FUNCTION total_of(leg refund_allocations) RETURNS SETOF total_changes LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT r."merchantId", r."createdAt", 'REFUND'::"Measure", '', '', false, false, 1, leg.amount::bigint
  FROM refunds r WHERE r.id = leg."refundId" AND leg.status = 'COMPLETED';
END;

CREATE VIEW counted_records AS
  SELECT t.* FROM payments p, total_of(p) t
  UNION ALL SELECT t.* FROM allocations a, total_of(a) t
  UNION ALL SELECT t.* FROM refund_allocations leg, total_of(leg) t;

CREATE FUNCTION note_total_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    INSERT INTO total_changes SELECT * FROM total_of(NEW);
  ELSE
    INSERT INTO total_changes
    SELECT "merchantId", "createdAt", measure, label, channel, split, partial, -count, -cents FROM total_of(OLD)
    UNION ALL SELECT * FROM total_of(NEW);
  END IF;
  RETURN NULL;
END
$$;

-- An ordinary sale fires one of these, once.
CREATE TRIGGER payments_total_insert AFTER INSERT ON payments
  FOR EACH ROW WHEN (NEW.status <> 'PENDING') EXECUTE FUNCTION note_total_change();
CREATE TRIGGER payments_total_update AFTER UPDATE ON payments
  FOR EACH ROW WHEN (
    OLD.status <> NEW.status OR NEW.status <> 'PENDING' AND
    (OLD.channel, OLD.amount, OLD."authorizedAmount", OLD."capturedAmount", OLD."partialAuthorization", OLD."createdAt") <>
    (NEW.channel, NEW.amount, NEW."authorizedAmount", NEW."capturedAmount", NEW."partialAuthorization", NEW."createdAt")
  ) EXECUTE FUNCTION note_total_change();
CREATE TRIGGER allocations_total_insert AFTER INSERT ON allocations
  FOR EACH ROW WHEN (NEW.error IS NOT NULL) EXECUTE FUNCTION note_total_change();
CREATE TRIGGER allocations_total_update AFTER UPDATE ON allocations
  FOR EACH ROW WHEN (OLD.error IS DISTINCT FROM NEW.error OR NEW.error IS NOT NULL AND OLD.amount <> NEW.amount)
  EXECUTE FUNCTION note_total_change();
CREATE TRIGGER refund_allocations_total AFTER INSERT OR UPDATE OF status, amount ON refund_allocations
  FOR EACH ROW EXECUTE FUNCTION note_total_change();
