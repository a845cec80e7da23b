-- A number that was sent with its leading 1 got the country code a second time.
UPDATE customers SET phone = '+' || substr(phone, 3) WHERE phone ~ '^\+11[2-9][0-9]{9}$';

CREATE INDEX customers_phone_search ON customers (phone) WHERE phone IS NOT NULL;
