CREATE TYPE "BillStatus" AS ENUM ('OPEN', 'PAID', 'VOID');
CREATE TYPE "BillAccess" AS ENUM ('MERCHANT', 'AGENT', 'VERIFIED_PATIENT', 'UNVERIFIED_PATIENT');

CREATE TABLE "patient_bills" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "reference" TEXT NOT NULL,
    "customerId" UUID NOT NULL,
    "identified" BOOLEAN NOT NULL,
    "patientName" TEXT,
    "email" TEXT,
    "phone" TEXT,
    "textConsent" BOOLEAN NOT NULL DEFAULT false,
    "preferredLanguage" TEXT NOT NULL DEFAULT 'en',
    "sealedDetails" TEXT,
    "sealedLink" TEXT,
    "tokenHash" TEXT,
    "codeHash" TEXT,
    "amount" INTEGER NOT NULL,
    "asOf" TIMESTAMPTZ(3),
    "eligibleAmount" INTEGER,
    "minimumPayment" INTEGER,
    "dueDate" TEXT,
    "metadata" JSONB NOT NULL DEFAULT '{}',
    "source" TEXT,
    "voidedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "status" "BillStatus" NOT NULL DEFAULT 'OPEN',
    "paidAmount" INTEGER NOT NULL DEFAULT 0,
    "creditAmount" INTEGER NOT NULL DEFAULT 0,
    "pendingAmount" INTEGER NOT NULL DEFAULT 0,
    "balance" INTEGER NOT NULL DEFAULT 0,
    "overpaidAmount" INTEGER NOT NULL DEFAULT 0,
    "paidWhenVoided" INTEGER,
    "eligibleUsed" INTEGER NOT NULL DEFAULT 0,
    "paymentCount" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "patient_bills_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "overpayment_refunds" (
    "refundId" UUID NOT NULL,
    "allocationId" UUID NOT NULL,
    "amount" INTEGER NOT NULL,

    CONSTRAINT "overpayment_refunds_pkey" PRIMARY KEY ("refundId", "allocationId")
);

CREATE UNIQUE INDEX "patient_bills_tokenHash_key" ON "patient_bills"("tokenHash");
CREATE UNIQUE INDEX "patient_bills_codeHash_key" ON "patient_bills"("codeHash");
CREATE UNIQUE INDEX "patient_bills_merchantId_reference_key" ON "patient_bills"("merchantId", "reference");
CREATE INDEX "patient_bills_merchantId_createdAt_id_idx" ON "patient_bills"("merchantId", "createdAt", "id");
CREATE INDEX "patient_bills_customerId_idx" ON "patient_bills"("customerId");

ALTER TABLE "patient_bills" ADD CONSTRAINT "patient_bills_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "patient_bills" ADD CONSTRAINT "patient_bills_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- These have no foreign keys, whose triggers would run for each payment and session. A bill is never deleted.
ALTER TABLE "payments" ADD COLUMN "billId" UUID, ADD COLUMN "billReference" TEXT;
ALTER TABLE "checkout_sessions" ADD COLUMN "billId" UUID, ADD COLUMN "billAccess" "BillAccess";

-- What Prisma's schema cannot say.

ALTER TABLE patient_bills ADD CONSTRAINT patient_bills_terms CHECK (
  amount >= 0 AND "eligibleAmount" >= 0 AND "minimumPayment" > 0 AND "dueDate" ~ '^\d{4}-\d\d-\d\d$'
);

CREATE INDEX payments_by_bill ON payments ("billId") WHERE "billId" IS NOT NULL;
CREATE INDEX checkout_sessions_by_bill ON checkout_sessions ("billId") WHERE "billId" IS NOT NULL;
CREATE INDEX patient_bills_overpaid ON patient_bills ("merchantId") WHERE "overpaidAmount" > 0;

CREATE TRIGGER patient_bills_follow_merge BEFORE INSERT OR UPDATE OF "customerId" ON patient_bills
  FOR EACH ROW EXECUTE FUNCTION follow_merge();

-- A payment's merchantTransactionId names its bill (see server/core/bills/ids.ts). So the link is also made for a payment
-- that a copy of an older release begins, and for one that is rebuilt after a restore.

CREATE FUNCTION bill_named_in(transaction_id text) RETURNS uuid LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN substring(transaction_key(transaction_id) FROM '^bill_([0-9a-f]{32})_')::uuid;

CREATE FUNCTION link_to_bill() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT id, reference INTO NEW."billId", NEW."billReference" FROM patient_bills
  WHERE id = coalesce(OLD."billId", bill_named_in(NEW."merchantTransactionId")) AND "merchantId" = NEW."merchantId";
  RETURN NEW;
END
$$;

CREATE TRIGGER payments_link_to_bill BEFORE INSERT ON payments
  FOR EACH ROW WHEN (NEW.version = 1 AND strpos(NEW."merchantTransactionId", 'bill_') > 0) EXECUTE FUNCTION link_to_bill();
CREATE TRIGGER payments_stay_with_bill BEFORE UPDATE ON payments
  FOR EACH ROW WHEN (OLD."billId" IS NOT NULL AND OLD."billId" IS DISTINCT FROM NEW."billId") EXECUTE FUNCTION link_to_bill();

-- A restore can lose a bill whose payments are then recovered. Sent again, it has the same id, and they count again.
CREATE INDEX payments_of_lost_bills ON payments ("merchantId") WHERE "billId" IS NULL AND "merchantTransactionId" LIKE 'bill\_%';

CREATE FUNCTION adopt_payments() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE payments p SET "billId" = b.id, "billReference" = b.reference FROM added b
  WHERE p."billId" IS NULL AND p."merchantTransactionId" LIKE 'bill\_%'
    AND p."merchantId" = b."merchantId" AND bill_named_in(p."merchantTransactionId") = b.id;
  RETURN NULL;
END
$$;

CREATE TRIGGER patient_bills_adopt AFTER INSERT ON patient_bills REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION adopt_payments();
