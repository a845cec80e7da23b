CREATE TABLE install (
  id text PRIMARY KEY,
  "accountId" text,
  "isLive" boolean,
  "secretKeyHash" text,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE UNIQUE INDEX install_one_row ON install ((true));

-- The first migration's id is random, and is in every dump, so a dump from before this table leads to the same id.
INSERT INTO install (id, "createdAt")
SELECT md5('install ' || id), started_at FROM _prisma_migrations
WHERE finished_at IS NOT NULL ORDER BY migration_name, started_at LIMIT 1;
