CREATE TYPE "TransactionKind" AS ENUM (
  'CHARGE', 'REFUND', 'DISPUTE', 'FEE', 'APPLICATION_FEE', 'TRANSFER', 'PAYOUT', 'PAYOUT_RETURN', 'UNKNOWN'
);
CREATE TYPE "PayoutStatus" AS ENUM ('PENDING', 'IN_TRANSIT', 'PAID', 'FAILED', 'CANCELLED');
CREATE TYPE "Itemization" AS ENUM ('WAITING', 'READING', 'ITEMIZED', 'MANUAL', 'UNAVAILABLE', 'MISMATCH');
CREATE TYPE "LedgerAccount" AS ENUM (
  'CLEARING', 'BANK', 'RECEIVABLES', 'FEES', 'REFUNDS', 'DISPUTES', 'SUSPENSE', 'DUE_TO_MERCHANTS', 'FEE_INCOME'
);

CREATE TABLE "balances" (
    "id" TEXT NOT NULL,
    "ownerId" UUID,
    "newestId" TEXT,
    "olderAfter" TEXT,
    "olderUntil" TIMESTAMPTZ(3),
    "olderPayoutsAfter" TEXT,
    "lastMovedAt" TIMESTAMPTZ(3),
    "lastReadAt" TIMESTAMPTZ(3),
    "lastComparedAt" TIMESTAMPTZ(3),
    "nextCheckAt" TIMESTAMPTZ(3),
    "leasedUntil" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "balances_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "reader_turns" (
    "chore" TEXT NOT NULL,
    "nextAt" TIMESTAMPTZ(3) NOT NULL,
    "lastAt" TIMESTAMPTZ(3),

    CONSTRAINT "reader_turns_pkey" PRIMARY KEY ("chore")
);

CREATE TABLE "payouts" (
    "id" UUID NOT NULL,
    "balanceId" TEXT NOT NULL,
    "processorId" TEXT NOT NULL,
    "ownerId" UUID,
    "amount" BIGINT NOT NULL,
    "status" "PayoutStatus" NOT NULL,
    "historicStatus" "PayoutStatus",
    "arrivalDate" TEXT NOT NULL,
    "traceId" TEXT,
    "failureCode" TEXT,
    "itemization" "Itemization" NOT NULL,
    "itemsAfter" TEXT,
    "needsDividing" BOOLEAN NOT NULL,
    "needsAttention" BOOLEAN NOT NULL DEFAULT false,
    "grossAmount" BIGINT,
    "feeAmount" BIGINT,
    "refundAmount" BIGINT,
    "disputeAmount" BIGINT,
    "otherAmount" BIGINT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "payouts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "payout_parts" (
    "payoutId" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "amount" BIGINT NOT NULL,
    "grossAmount" BIGINT,
    "feeAmount" BIGINT,
    "refundAmount" BIGINT,
    "disputeAmount" BIGINT,
    "otherAmount" BIGINT,
    "announcedStatus" "PayoutStatus",
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "payout_parts_pkey" PRIMARY KEY ("payoutId", "merchantId")
);

CREATE TABLE "balance_transactions" (
    "id" UUID NOT NULL,
    "balanceId" TEXT NOT NULL,
    "processorId" TEXT NOT NULL,
    "processorType" TEXT NOT NULL,
    "kind" "TransactionKind" NOT NULL,
    "amount" BIGINT NOT NULL,
    "feeAmount" BIGINT NOT NULL,
    "netAmount" BIGINT NOT NULL,
    "currency" TEXT NOT NULL,
    "isForeign" BOOLEAN NOT NULL,
    "source" JSONB NOT NULL,
    "merchantId" UUID,
    "paymentId" UUID,
    "allocationId" UUID,
    "refundId" UUID,
    "disputeId" UUID,
    "ofPayoutId" UUID,
    "payoutId" UUID,
    "nextTieAt" TIMESTAMPTZ(3),
    "needsPosting" BOOLEAN NOT NULL,
    "needsAttention" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "storedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "balance_transactions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "books" (
    "id" UUID NOT NULL,
    "accountNames" JSONB NOT NULL DEFAULT '{}',
    "openFrom" TEXT NOT NULL DEFAULT '1970-01-01',

    CONSTRAINT "books_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "journal_entries" (
    "id" BIGSERIAL NOT NULL,
    "transactionId" UUID NOT NULL,
    "booksId" UUID NOT NULL,
    "revision" INTEGER NOT NULL,
    "postedOn" TEXT NOT NULL,
    "occurredOn" TEXT NOT NULL,
    "booksName" TEXT NOT NULL,
    "memo" TEXT NOT NULL,
    "reference" TEXT,
    "lineCount" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "journal_entries_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "journal_lines" (
    "entryId" BIGINT NOT NULL,
    "position" INTEGER NOT NULL,
    "account" "LedgerAccount" NOT NULL,
    "accountName" TEXT NOT NULL,
    "amount" BIGINT NOT NULL,

    CONSTRAINT "journal_lines_pkey" PRIMARY KEY ("entryId", "position")
);

CREATE INDEX "payouts_createdAt_id_idx" ON "payouts"("createdAt", "id");
CREATE INDEX "payout_parts_merchantId_createdAt_payoutId_idx" ON "payout_parts"("merchantId", "createdAt", "payoutId");
CREATE INDEX "balance_transactions_payoutId_createdAt_id_idx" ON "balance_transactions"("payoutId", "createdAt", "id");
CREATE INDEX "balance_transactions_merchantId_createdAt_id_idx" ON "balance_transactions"("merchantId", "createdAt", "id");
CREATE INDEX "balance_transactions_createdAt_id_idx" ON "balance_transactions"("createdAt", "id");
CREATE INDEX "balance_transactions_paymentId_idx" ON "balance_transactions"("paymentId");
CREATE UNIQUE INDEX "journal_entries_transactionId_booksId_revision_key" ON "journal_entries"("transactionId", "booksId", "revision");
CREATE INDEX "journal_entries_booksId_postedOn_id_idx" ON "journal_entries"("booksId", "postedOn", "id");
CREATE INDEX "journal_entries_postedOn_id_idx" ON "journal_entries"("postedOn", "id");

ALTER TABLE "payouts" ADD CONSTRAINT "payouts_balanceId_fkey" FOREIGN KEY ("balanceId") REFERENCES "balances"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "payout_parts" ADD CONSTRAINT "payout_parts_payoutId_fkey" FOREIGN KEY ("payoutId") REFERENCES "payouts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "balance_transactions" ADD CONSTRAINT "balance_transactions_balanceId_fkey" FOREIGN KEY ("balanceId") REFERENCES "balances"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "balance_transactions" ADD CONSTRAINT "balance_transactions_payoutId_fkey" FOREIGN KEY ("payoutId") REFERENCES "payouts"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "journal_entries" ADD CONSTRAINT "journal_entries_transactionId_fkey" FOREIGN KEY ("transactionId") REFERENCES "balance_transactions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "journal_entries" ADD CONSTRAINT "journal_entries_booksId_fkey" FOREIGN KEY ("booksId") REFERENCES "books"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "journal_lines" ADD CONSTRAINT "journal_lines_entryId_fkey" FOREIGN KEY ("entryId") REFERENCES "journal_entries"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- What Prisma's schema cannot say.

CREATE INDEX balance_transactions_to_tie ON balance_transactions ("nextTieAt") WHERE "nextTieAt" IS NOT NULL;
CREATE INDEX balance_transactions_to_post ON balance_transactions ("balanceId") WHERE "needsPosting";
CREATE INDEX balance_transactions_attention ON balance_transactions ("createdAt") WHERE "needsAttention";
CREATE INDEX balance_transactions_of_payout ON balance_transactions ("ofPayoutId") WHERE "ofPayoutId" IS NOT NULL;
CREATE INDEX balance_transactions_shared ON balance_transactions ("payoutId") WHERE "ofPayoutId" IS NOT NULL;
CREATE INDEX balance_transactions_of_part ON balance_transactions ("payoutId", "merchantId", "createdAt", id)
  WHERE "payoutId" IS NOT NULL;
CREATE INDEX payouts_unfinished ON payouts ("balanceId") WHERE "needsDividing" OR "itemsAfter" IS NOT NULL;
CREATE INDEX payouts_attention ON payouts ("createdAt") WHERE "needsAttention";

ALTER TABLE balance_transactions ADD CONSTRAINT balance_transactions_net CHECK ("netAmount" = amount - "feeAmount");
ALTER TABLE payouts ADD CONSTRAINT payouts_sum
  CHECK (amount = "grossAmount" - "feeAmount" - "refundAmount" - "disputeAmount" + "otherAmount");
ALTER TABLE payout_parts ADD CONSTRAINT payout_parts_sum
  CHECK (amount = "grossAmount" - "feeAmount" - "refundAmount" - "disputeAmount" + "otherAmount");
ALTER TABLE journal_entries ADD CONSTRAINT journal_entries_lines CHECK ("lineCount" >= 2);
ALTER TABLE journal_lines ADD CONSTRAINT journal_lines_amount CHECK (amount <> 0 AND position >= 1);

-- The API's five types. An application fee is a cost to the merchant, but income to the operator.
CREATE FUNCTION transaction_type(kind "TransactionKind", balance_id text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
  WHEN kind = 'CHARGE' THEN 'PAYMENT'
  WHEN kind = 'REFUND' THEN 'REFUND'
  WHEN kind = 'DISPUTE' THEN 'DISPUTE'
  WHEN kind = 'FEE' OR kind = 'APPLICATION_FEE' AND balance_id <> 'operator' THEN 'FEE'
  ELSE 'OTHER'
END;

-- What each merchant has of each transaction. Most have one owner, but a payout and its return are divided as that payout was.
CREATE VIEW transaction_shares AS
  SELECT id, "balanceId", "processorId", "processorType", kind, "merchantId", amount, "feeAmount", "netAmount",
    "paymentId", "allocationId", "refundId", "disputeId", "ofPayoutId", "payoutId", "createdAt"
  FROM balance_transactions WHERE "merchantId" IS NOT NULL AND NOT "isForeign"
  UNION ALL
  SELECT t.id, t."balanceId", t."processorId", t."processorType", t.kind, part."merchantId", share.amount, share.fee,
    share.amount - share.fee, NULL, NULL, NULL, NULL, t."ofPayoutId", t."payoutId", t."createdAt"
  FROM balance_transactions t
  JOIN payouts whole ON whole.id = t."ofPayoutId"
  JOIN payout_parts part ON part."payoutId" = whole.id,
  LATERAL (
    SELECT CASE t.kind WHEN 'PAYOUT' THEN -part.amount ELSE part.amount END AS amount,
      CASE part."merchantId" WHEN whole."ownerId" THEN t."feeAmount" ELSE 0 END AS fee
  ) share
  WHERE t."ofPayoutId" IS NOT NULL;

-- What each charge cost its merchant: the processor's fee or, on a connected account, the application fee. It is no column
-- of `allocations`, because the engine writes those as whole rows.
CREATE VIEW allocation_fees AS
  SELECT "paymentId", "allocationId", sum("feeAmount")::int AS "feeAmount", sum("netAmount")::int AS "netAmount"
  FROM balance_transactions WHERE kind = 'CHARGE' AND "merchantId" IS NOT NULL AND "allocationId" IS NOT NULL
  GROUP BY 1, 2;

CREATE FUNCTION refuse_journal_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The journal cannot be changed. A correction is a new entry';
END
$$;

CREATE TRIGGER journal_entries_keep BEFORE UPDATE OR DELETE OR TRUNCATE ON journal_entries
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_journal_change();
CREATE TRIGGER journal_lines_keep BEFORE UPDATE OR DELETE OR TRUNCATE ON journal_lines
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_journal_change();

CREATE FUNCTION check_journal_entry() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT (SELECT count(*) = NEW."lineCount" AND sum(amount) = 0 FROM journal_lines WHERE "entryId" = NEW.id) THEN
    RAISE EXCEPTION 'A journal entry must have all its lines, and they must balance';
  END IF;
  IF NEW."postedOn" < (SELECT "openFrom" FROM books WHERE id = NEW."booksId") THEN
    RAISE EXCEPTION 'A journal entry cannot be posted to a closed day';
  END IF;
  RETURN NULL;
END
$$;

CREATE CONSTRAINT TRIGGER journal_entries_balance AFTER INSERT ON journal_entries INITIALLY DEFERRED
  FOR EACH ROW EXECUTE FUNCTION check_journal_entry();

-- A committed entry has a line in each of its positions, so this leaves no room to add one later.
CREATE FUNCTION check_journal_lines() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM added WHERE position > (SELECT "lineCount" FROM journal_entries WHERE id = added."entryId")) THEN
    RAISE EXCEPTION 'The journal cannot be changed. A correction is a new entry';
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER journal_lines_fit AFTER INSERT ON journal_lines REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION check_journal_lines();

CREATE FUNCTION refuse_reopening() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A closed day cannot be opened again';
END
$$;

CREATE TRIGGER books_stay_closed BEFORE UPDATE ON books
  FOR EACH ROW WHEN (NEW."openFrom" < OLD."openFrom") EXECUTE FUNCTION refuse_reopening();
