ALTER TABLE "merchants"
  ADD COLUMN "noticeEn" TEXT,
  ADD COLUMN "noticeEs" TEXT,
  ADD COLUMN "noticeInCheckout" BOOLEAN NOT NULL DEFAULT true;
