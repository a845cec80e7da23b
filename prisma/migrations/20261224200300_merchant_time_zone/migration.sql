ALTER TABLE merchants ADD COLUMN "timeZone" TEXT;
