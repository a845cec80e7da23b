-- CreateIndex
CREATE INDEX "payments_createdAt_id_idx" ON "payments"("createdAt", "id");

-- CreateIndex
CREATE INDEX "payments_amount_idx" ON "payments"("amount");

-- CreateIndex
CREATE INDEX "allocations_last4_idx" ON "allocations"("last4");

-- CreateIndex
CREATE INDEX "refunds_createdAt_id_idx" ON "refunds"("createdAt", "id");

-- CreateIndex
CREATE INDEX "refunds_customerId_idx" ON "refunds"("customerId");

-- CreateIndex
CREATE INDEX "refunds_amount_idx" ON "refunds"("amount");

-- CreateIndex
CREATE INDEX "disputes_createdAt_id_idx" ON "disputes"("createdAt", "id");

-- CreateIndex
CREATE INDEX "customers_createdAt_id_idx" ON "customers"("createdAt", "id");

-- What Prisma's schema cannot say. Search needs no extension: these functions are applied to both the stored text and
-- the typed one.

-- Lower case, without accents, apostrophes or backslashes, and short enough for an index however it expands.
CREATE FUNCTION search_text(given text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN left(replace(translate(
  lower(regexp_replace(normalize(given, NFKD), '[\u0300-\u036f\ufe0f\u2018\u2019\u02bc''\\]', '', 'g')),
  'łŁøØđĐıς', 'llooddiσ'
), 'ß', 'ss'), 400);

-- Scripts that are written without spaces, and emoji, are found a character at a time.
CREATE FUNCTION search_words(given text) RETURNS text[] LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_remove(regexp_split_to_array(
  regexp_replace(search_text(coalesce(given, '')), '([\u2600-\U0010ffff])', ' \1 ', 'g'),
  '[\u0001-/:-@[-`{-\u00bf\u2000-\u206f]+'
), '');

CREATE FUNCTION search_terms(name text, email text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_to_tsvector(
  search_words(name) || search_words(split_part(email, '@', 1)) || array_remove(ARRAY[nullif(search_text(email), '')], NULL)
);

-- Each typed word must begin a term. An e-mail address is one word.
CREATE FUNCTION search_query(typed text) RETURNS tsquery LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN ('''' || nullif(
  CASE WHEN typed ~ '^\S+@\S*$' THEN search_text(typed) ELSE array_to_string(search_words(typed), ''':* & ''') END, ''
) || ''':*')::tsquery;

CREATE INDEX customers_search ON customers USING gin (search_terms(name, email)) WITH (gin_pending_list_limit = 128);
CREATE INDEX allocations_guest_search ON allocations USING gin (search_terms(method ->> 'holderName', NULL))
  WITH (gin_pending_list_limit = 128) WHERE "processorCustomerId" IS NULL;
CREATE INDEX payments_transaction_search ON payments (lower("merchantTransactionId"));
CREATE INDEX allocations_processor_search ON allocations (lower("processorPaymentId"));
CREATE INDEX refunds_transaction_search ON refunds (lower("merchantTransactionId"));
CREATE INDEX refund_allocations_processor_search ON refund_allocations (lower("processorRefundId"));
CREATE INDEX disputes_processor_search ON disputes (lower("processorDisputeId"));

-- Rare values are found without reading the common ones. A sale through the API is in none of these.
CREATE INDEX payments_by_status ON payments (status, "createdAt", id) WHERE status NOT IN ('PENDING', 'COMPLETED');
CREATE INDEX payments_by_channel ON payments (channel, "createdAt", id) WHERE channel <> 'API';
CREATE INDEX payments_partial ON payments ("createdAt", id) WHERE "partialAuthorization" AND "authorizedAmount" BETWEEN 1 AND amount - 1;
CREATE INDEX refunds_by_status ON refunds (status, "createdAt", id) WHERE status <> 'COMPLETED';
CREATE INDEX disputes_needing_attention ON disputes ("createdAt") WHERE "needsAttention";
