CREATE TABLE encryption_keys (
  id text PRIMARY KEY,
  "inUseAt" timestamptz(3),
  "retiredAt" timestamptz(3),
  "sealedKey" text,
  CONSTRAINT encryption_keys_kept_when_retired CHECK (("retiredAt" IS NULL) = ("sealedKey" IS NULL))
);
