ALTER TABLE "merchants" ADD COLUMN "autoReminders" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "reminderName" TEXT, ADD COLUMN "reminderShowsAmount" BOOLEAN NOT NULL DEFAULT true;
ALTER TABLE "messages" ADD COLUMN "merchantId" UUID;

CREATE TABLE "opt_outs" (
    "recipientHash" TEXT NOT NULL,
    "scopeId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "opt_outs_pkey" PRIMARY KEY ("recipientHash", "scopeId")
);

CREATE TABLE "bill_reminders" (
    "billId" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "contactHash" TEXT,
    "dueAt" TIMESTAMPTZ(3),
    "isAsked" BOOLEAN NOT NULL DEFAULT false,
    "sentCount" INTEGER NOT NULL DEFAULT 0,
    "sentAt" TIMESTAMPTZ(3),

    CONSTRAINT "bill_reminders_pkey" PRIMARY KEY ("billId")
);

-- What Prisma's schema cannot say.

CREATE INDEX bill_reminders_due ON bill_reminders ("dueAt") WHERE "dueAt" IS NOT NULL;
CREATE INDEX bill_reminders_by_contact ON bill_reminders ("contactHash") WHERE "dueAt" IS NOT NULL;
CREATE INDEX messages_by_bill ON messages USING gin ((facts -> 'billIds')) WITH (fastupdate = off) WHERE kind = 'BILL_REMINDER';

CREATE FUNCTION recipient_hash(recipient text) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN encode(sha256(convert_to(lower(recipient), 'UTF8')), 'hex');

-- Every way of making a bill passes here. The wait lets a patient's next bills join the first, and a mistake be voided.
CREATE FUNCTION schedule_first_reminders() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO bill_reminders ("billId", "merchantId", "contactHash", "dueAt")
  SELECT b.id, b."merchantId", recipient_hash(coalesce(b.email, b.phone)), b."createdAt" + interval '10 minutes'
  FROM added b JOIN merchants m ON m.id = b."merchantId" WHERE m."autoReminders";
  RETURN NULL;
END
$$;

CREATE TRIGGER patient_bills_remind AFTER INSERT ON patient_bills REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION schedule_first_reminders();
