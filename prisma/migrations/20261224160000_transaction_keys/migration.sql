-- What two spellings of one merchantTransactionId share. Outer spaces and unseen marks, the Unicode normal form and the
-- letter case of a UUID make no difference. An id is stored, and echoed, as it was first sent.
CREATE FUNCTION transaction_key(given text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  bare text := btrim(
    normalize(given, NFC),
    E' \t\n\x0b\f\r\u0085\u00a0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u2028\u2029\u202f\u2060\u3000\ufeff'
  );
BEGIN
  RETURN CASE WHEN length(bare) = 36 AND bare ~* '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$' THEN lower(bare) ELSE bare END;
END
$$;

-- Payments that were made under two spellings stay apart, and each is found by its own. All but one are numbered. A
-- further spelling finds that one, which is a payment that took money if there is any.
ALTER TABLE payments ADD COLUMN "spellingNumber" INTEGER;

UPDATE payments SET "spellingNumber" = ranked.place
FROM (
  SELECT id, row_number() OVER (
    PARTITION BY "merchantId", transaction_key("merchantTransactionId")
    ORDER BY status IN ('FAILED', 'CANCELLED'), "createdAt", id
  ) AS place
  FROM payments
) ranked
WHERE ranked.id = payments.id AND ranked.place > 1;

CREATE UNIQUE INDEX payments_transaction_key
  ON payments (transaction_key("merchantTransactionId"), "merchantId", coalesce("spellingNumber", 1));
CREATE INDEX refunds_transaction_key ON refunds (transaction_key("merchantTransactionId"), "merchantId");
CREATE INDEX checkout_sessions_open_key ON checkout_sessions (transaction_key("merchantTransactionId"))
  WHERE status = 'CREATED';
