ALTER TABLE "payment_methods" ADD COLUMN "sealedMedication" TEXT;

-- Merchants that exist count on a short card failing its split. New ones get what the flag asks for.
ALTER TABLE "merchants" ADD COLUMN "partialSplits" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "merchants" ALTER COLUMN "partialSplits" SET DEFAULT true;
