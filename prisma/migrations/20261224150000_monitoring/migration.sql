CREATE TABLE "worker_heartbeats" (
  "id" UUID NOT NULL,
  "seenAt" TIMESTAMPTZ(3) NOT NULL,

  CONSTRAINT "worker_heartbeats_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "processor_event_arrivals" (
  "verdict" TEXT NOT NULL,
  "count" INTEGER NOT NULL,
  "lastAt" TIMESTAMPTZ(3) NOT NULL,

  CONSTRAINT "processor_event_arrivals_pkey" PRIMARY KEY ("verdict")
);

CREATE TABLE "summary_subscriptions" (
  "staffId" UUID NOT NULL,
  "lastDay" TEXT,

  CONSTRAINT "summary_subscriptions_pkey" PRIMARY KEY ("staffId")
);
