ALTER TABLE "checkout_sessions" ADD COLUMN "openedFrom" TEXT;
