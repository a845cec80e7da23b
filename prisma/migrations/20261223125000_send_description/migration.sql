-- Merchants that exist keep sending descriptions to the processor. New ones must choose to.
ALTER TABLE "merchants" ADD COLUMN "sendDescription" BOOLEAN NOT NULL DEFAULT true;
ALTER TABLE "merchants" ALTER COLUMN "sendDescription" SET DEFAULT false;
