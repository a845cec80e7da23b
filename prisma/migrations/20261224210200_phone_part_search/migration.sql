-- A phone number is found by how it begins or ends.
CREATE INDEX customers_phone_start_search ON customers (phone text_pattern_ops) WHERE phone IS NOT NULL;
CREATE INDEX customers_phone_end_search ON customers (reverse(phone) text_pattern_ops) WHERE phone IS NOT NULL;
