ALTER TABLE "session_links" ADD COLUMN "awaitsDelivery" BOOLEAN NOT NULL DEFAULT false;
