CREATE TABLE "required_migrations" (
    "name" TEXT NOT NULL,

    CONSTRAINT "required_migrations_pkey" PRIMARY KEY ("name")
);

-- What Prisma's schema cannot say.

-- The job queue hides its rows from all but its owner, whatever has been granted. Grants alone decide from here on.
ALTER TABLE graphile_worker._private_jobs DISABLE ROW LEVEL SECURITY;
ALTER TABLE graphile_worker._private_job_queues DISABLE ROW LEVEL SECURITY;
ALTER TABLE graphile_worker._private_tasks DISABLE ROW LEVEL SECURITY;
ALTER TABLE graphile_worker._private_known_crontabs DISABLE ROW LEVEL SECURITY;

-- Marks the database with the mode that first uses it, and returns the mark. Only a table's owner may comment on it, so
-- this runs with the owner's rights, and finds no name among the caller's temporary ones.
CREATE FUNCTION claim_database(is_production boolean) RETURNS text LANGUAGE plpgsql SECURITY DEFINER AS $$
BEGIN
  LOCK TABLE _prisma_migrations IN SHARE UPDATE EXCLUSIVE MODE;
  IF obj_description('_prisma_migrations'::regclass, 'pg_class') IS NULL THEN
    EXECUTE format('COMMENT ON TABLE _prisma_migrations IS %L', CASE WHEN is_production THEN 'production' ELSE 'sandbox' END);
  END IF;
  RETURN obj_description('_prisma_migrations'::regclass, 'pg_class');
END
$$;

DO $$
BEGIN
  EXECUTE format('ALTER FUNCTION claim_database SET search_path = %I, pg_temp', current_schema());
END
$$;
