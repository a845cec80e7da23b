ALTER TABLE "staff_members" ADD COLUMN "usedCodeHashes" TEXT[] DEFAULT ARRAY[]::TEXT[];
