-- Unlogged: it is written for each processor call, and nothing is lost if a crash empties it.
CREATE UNLOGGED TABLE "processor_pace" (
  "name" TEXT NOT NULL,
  "freeAt" TIMESTAMPTZ(6) NOT NULL,

  CONSTRAINT "processor_pace_pkey" PRIMARY KEY ("name")
);
