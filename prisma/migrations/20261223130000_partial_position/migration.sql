-- Null in the rows that the released version writes.
ALTER TABLE payments ADD COLUMN "partialPosition" INTEGER;
