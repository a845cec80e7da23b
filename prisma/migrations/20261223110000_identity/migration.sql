-- The default is set afterwards, so that an identifier which is already here has no time rather than a wrong one.
ALTER TABLE "customer_identifiers"
  ADD COLUMN "merchantId" UUID,
  ADD COLUMN "createdAt" TIMESTAMPTZ(3),
  ADD COLUMN "accepted" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "customer_identifiers" ALTER COLUMN "createdAt" SET DEFAULT CURRENT_TIMESTAMP;
ALTER TABLE "customer_identifiers" ADD CONSTRAINT "customer_identifiers_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Requests give a customer one value of each kind. Only an admin can add a second.
CREATE UNIQUE INDEX customer_identifiers_one_of_a_kind ON customer_identifiers ("customerId", "scopeId", kind) WHERE NOT accepted;
ALTER TABLE "customer_identifiers"
  DROP CONSTRAINT "customer_identifiers_pkey",
  ADD CONSTRAINT "customer_identifiers_pkey" PRIMARY KEY ("customerId", "scopeId", "kind", "value");

CREATE TABLE "identifier_conflicts" (
    "id" UUID NOT NULL,
    "groupId" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "enterpriseIdentifier" TEXT NOT NULL,
    "hsid" TEXT NOT NULL,
    "name" TEXT,
    "email" TEXT,
    "refusals" INTEGER NOT NULL,
    "lastRefusedAt" TIMESTAMPTZ(3) NOT NULL,
    "customerId" UUID,
    "acceptedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "identifier_conflicts_pkey" PRIMARY KEY ("id"),
    CONSTRAINT identifier_conflicts_accepted CHECK (("customerId" IS NULL) = ("acceptedAt" IS NULL))
);

CREATE UNIQUE INDEX "identifier_conflicts_groupId_enterpriseIdentifier_hsid_key" ON "identifier_conflicts"("groupId", "enterpriseIdentifier", "hsid");
CREATE INDEX "identifier_conflicts_customerId_merchantId_idx" ON "identifier_conflicts"("customerId", "merchantId");
ALTER TABLE "identifier_conflicts" ADD CONSTRAINT "identifier_conflicts_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
ALTER TABLE "identifier_conflicts" ADD CONSTRAINT "identifier_conflicts_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
