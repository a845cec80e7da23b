ALTER TABLE "balances" ADD COLUMN "clearingAmount" BIGINT, ADD COLUMN "processorAmount" BIGINT;
