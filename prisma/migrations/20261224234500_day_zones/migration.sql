CREATE TABLE "day_zones" (
    "merchantId" UUID NOT NULL,
    "fromDay" TEXT NOT NULL,
    "timeZone" TEXT NOT NULL,

    CONSTRAINT "day_zones_pkey" PRIMARY KEY ("merchantId", "fromDay")
);
