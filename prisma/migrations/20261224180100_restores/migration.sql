ALTER TABLE install
  ADD COLUMN "checkedIn" text,
  ADD COLUMN "completeUntil" timestamptz(3),
  ADD COLUMN "lossFoundAt" timestamptz(3);

CREATE TABLE reported_losses (
  id text PRIMARY KEY,
  description text NOT NULL,
  "blockedTransactionId" text,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX reported_losses_blocked ON reported_losses (transaction_key("blockedTransactionId"));

ALTER TABLE customers ADD COLUMN recovered boolean NOT NULL DEFAULT false;

-- No backup keeps this value: a dump is loaded into new files, and a copy of the files is run by a new server process.
CREATE FUNCTION database_incarnation() RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN concat_ws(' ',
    extract(epoch FROM pg_postmaster_start_time()),
    (SELECT oid FROM pg_database WHERE datname = current_database()),
    pg_relation_filenode(to_regclass('payments'))
  );
END
$$;

CREATE FUNCTION database_is_checked() RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN EXISTS (SELECT FROM install WHERE "lossFoundAt" IS NULL AND "checkedIn" = database_incarnation());
END
$$;

-- `charged` holds the merchantTransactionId of each payment for which the calling statement begins a charge.
CREATE FUNCTION require_checked_database(charged text[]) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  IF NOT database_is_checked() THEN
    RAISE EXCEPTION 'The database has not been checked against the processor';
  END IF;
  IF EXISTS (
    SELECT FROM reported_losses, unnest(charged) given WHERE transaction_key("blockedTransactionId") = transaction_key(given)
  ) THEN
    RAISE EXCEPTION 'The bill was charged before a restore';
  END IF;
  RETURN true;
END
$$;
