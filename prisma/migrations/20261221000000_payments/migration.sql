-- CreateEnum
CREATE TYPE "DeliveryStatus" AS ENUM ('PENDING', 'DELIVERED', 'DEAD');

-- CreateEnum
CREATE TYPE "Channel" AS ENUM ('API', 'WEBFORM', 'APPLE_PAY', 'GOOGLE_PAY', 'TEXT', 'EMAIL', 'TELEPHONIC_ENTRY');

-- CreateEnum
CREATE TYPE "PaymentStatus" AS ENUM ('INITIATED', 'PENDING', 'AUTHORIZED', 'ACCEPTED', 'COMPLETED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "PaymentGoal" AS ENUM ('HOLD', 'CAPTURE', 'CANCEL');

-- CreateEnum
CREATE TYPE "Attention" AS ENUM ('UNKNOWN_OUTCOME', 'UNDO_FAILING');

-- CreateEnum
CREATE TYPE "AllocationState" AS ENUM ('AUTH_INITIALIZED', 'ACTION_REQUIRED', 'AUTHORIZED', 'ACCEPTED', 'CAPTURE_INITIALIZED', 'COMPLETED', 'CANCEL_INITIALIZED', 'CANCELLED', 'REFUND_INITIALIZED', 'REFUNDED', 'FAILED');

-- CreateEnum
CREATE TYPE "RefundStatus" AS ENUM ('PENDING', 'COMPLETED', 'PARTIAL_SUCCESS', 'FAILED');

-- CreateEnum
CREATE TYPE "DisputeStatus" AS ENUM ('INITIATED', 'WON', 'LOST');

-- CreateEnum
CREATE TYPE "SessionStatus" AS ENUM ('CREATED', 'COMPLETED', 'FAILED', 'EXPIRED', 'CANCELED');

-- CreateEnum
CREATE TYPE "MethodType" AS ENUM ('CARD', 'BANK_ACCOUNT');

-- CreateEnum
CREATE TYPE "MethodStatus" AS ENUM ('ACTIVE', 'VERIFICATION_PENDING', 'INVALIDATED');

-- CreateEnum
CREATE TYPE "SetupStatus" AS ENUM ('PENDING', 'COMPLETED', 'FAILED');

-- CreateTable
CREATE TABLE "events" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "resourceId" UUID NOT NULL,
    "body" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_endpoints" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "active" BOOLEAN NOT NULL DEFAULT true,
    "sealedSecret" TEXT NOT NULL,
    "sealedPreviousSecret" TEXT,
    "previousSecretExpiresAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhook_endpoints_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_deliveries" (
    "id" BIGSERIAL NOT NULL,
    "eventId" UUID NOT NULL,
    "endpointId" UUID NOT NULL,
    "resourceId" UUID NOT NULL,
    "status" "DeliveryStatus" NOT NULL DEFAULT 'PENDING',
    "failures" INTEGER NOT NULL DEFAULT 0,
    "attempts" JSONB NOT NULL DEFAULT '[]',
    "nextAttemptAt" TIMESTAMPTZ(3) NOT NULL,
    "giveUpAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "processor_events" (
    "id" TEXT NOT NULL,
    "hint" JSONB NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "nextCheckAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "processor_events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "processor_event_cursor" (
    "id" INTEGER NOT NULL,
    "lastEventId" TEXT,
    "nextCheckAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "processor_event_cursor_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "merchant_groups" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "merchant_groups_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "merchants" (
    "id" UUID NOT NULL,
    "groupId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "active" BOOLEAN NOT NULL DEFAULT true,
    "splitTender" BOOLEAN NOT NULL DEFAULT true,
    "manufacturerCards" BOOLEAN NOT NULL DEFAULT false,
    "cardChannels" "Channel"[] DEFAULT ARRAY['WEBFORM']::"Channel"[],
    "bankAccountChannels" "Channel"[] DEFAULT ARRAY[]::"Channel"[],
    "customerMetadataKeys" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "minimumCharge" INTEGER NOT NULL DEFAULT 1,
    "creditLimit" INTEGER NOT NULL DEFAULT 0,
    "embedOrigins" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "connectedAccountId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "merchants_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "api_clients" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "scopes" TEXT[],
    "requestsPerMinute" INTEGER,
    "revokedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "api_clients_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "api_client_merchants" (
    "clientId" UUID NOT NULL,
    "merchantId" UUID NOT NULL,

    CONSTRAINT "api_client_merchants_pkey" PRIMARY KEY ("clientId","merchantId")
);

-- CreateTable
CREATE TABLE "payments" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "merchantTransactionId" TEXT NOT NULL,
    "customerId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "attempt" INTEGER NOT NULL,
    "goal" "PaymentGoal" NOT NULL,
    "status" "PaymentStatus" NOT NULL,
    "outcome" "PaymentStatus",
    "amount" INTEGER NOT NULL,
    "authorizedAmount" INTEGER NOT NULL,
    "capturedAmount" INTEGER NOT NULL,
    "refundedAmount" INTEGER NOT NULL,
    "authorizeCard" BOOLEAN NOT NULL,
    "partialAuthorization" BOOLEAN NOT NULL,
    "askOnPartialApproval" BOOLEAN NOT NULL,
    "shopperPresent" BOOLEAN NOT NULL,
    "channel" "Channel" NOT NULL,
    "description" TEXT,
    "statementDescriptorSuffix" TEXT,
    "metadata" JSONB NOT NULL,
    "healthcare" JSONB,
    "agent" JSONB,
    "source" TEXT,
    "connectedAccountId" TEXT,
    "refusal" TEXT,
    "cancellationReason" TEXT,
    "cancellationMessage" TEXT,
    "timeline" JSONB NOT NULL,
    "attention" "Attention",
    "holdExpiresAt" TIMESTAMPTZ(3),
    "nextCheckAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "payments_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "allocations" (
    "id" UUID NOT NULL,
    "paymentId" UUID NOT NULL,
    "attempt" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "current" BOOLEAN NOT NULL,
    "topUp" BOOLEAN NOT NULL,
    "state" "AllocationState" NOT NULL,
    "stateChangedAt" TIMESTAMPTZ(3) NOT NULL,
    "misses" INTEGER NOT NULL,
    "amount" INTEGER NOT NULL,
    "amountToCapture" INTEGER,
    "authorizedAmount" INTEGER NOT NULL,
    "capturedAmount" INTEGER NOT NULL,
    "refundedAmount" INTEGER NOT NULL,
    "refundingAmount" INTEGER NOT NULL,
    "paymentMethodId" UUID,
    "method" JSONB NOT NULL,
    "last4" TEXT NOT NULL,
    "saveAs" JSONB,
    "healthcare" JSONB,
    "consent" JSONB,
    "processorCustomerId" TEXT,
    "processorPaymentId" TEXT,
    "nextAction" JSONB,
    "error" JSONB,
    "remediation" TEXT,
    "cancellationReason" TEXT,
    "holdLost" BOOLEAN NOT NULL,
    "cancelRefused" BOOLEAN NOT NULL,
    "watched" BOOLEAN NOT NULL,
    "holdExpiresAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "allocations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "refunds" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "merchantTransactionId" TEXT NOT NULL,
    "paymentId" UUID,
    "customerId" UUID,
    "status" "RefundStatus" NOT NULL,
    "amount" INTEGER NOT NULL,
    "reason" TEXT,
    "metadata" JSONB NOT NULL,
    "agent" JSONB,
    "source" TEXT,
    "method" JSONB,
    "refusal" JSONB,
    "attention" "Attention",
    "nextCheckAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "refunds_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "refund_allocations" (
    "id" UUID NOT NULL,
    "refundId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "allocationId" UUID,
    "amount" INTEGER NOT NULL,
    "status" "RefundStatus" NOT NULL,
    "processorRefundId" TEXT,
    "error" JSONB,

    CONSTRAINT "refund_allocations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "disputes" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "paymentId" UUID NOT NULL,
    "allocationId" UUID NOT NULL,
    "processorDisputeId" TEXT NOT NULL,
    "amount" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "status" "DisputeStatus" NOT NULL,
    "needsAttention" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "disputes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "checkout_sessions" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "customerId" UUID NOT NULL,
    "parentId" UUID,
    "linkChannel" "Channel",
    "status" "SessionStatus" NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 0,
    "apiVersion" INTEGER NOT NULL,
    "merchantTransactionId" TEXT,
    "bill" JSONB,
    "config" JSONB NOT NULL,
    "appearance" JSONB,
    "agent" JSONB,
    "source" TEXT,
    "paymentId" UUID,
    "paymentMethodId" UUID,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "checkout_sessions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "customers" (
    "id" UUID NOT NULL,
    "groupId" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "guest" BOOLEAN NOT NULL,
    "shared" BOOLEAN NOT NULL,
    "name" TEXT,
    "email" TEXT,
    "phone" TEXT,
    "zip5" TEXT,
    "sealedDetails" TEXT,
    "processorCustomerId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "customers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "customer_identifiers" (
    "customerId" UUID NOT NULL,
    "scopeId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "customer_identifiers_pkey" PRIMARY KEY ("customerId","scopeId","kind")
);

-- CreateTable
CREATE TABLE "payment_methods" (
    "id" UUID NOT NULL,
    "customerId" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "type" "MethodType" NOT NULL,
    "status" "MethodStatus" NOT NULL,
    "processorMethodId" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "last4" TEXT NOT NULL,
    "cardBrand" TEXT,
    "expiryMonth" INTEGER,
    "expiryYear" INTEGER,
    "holderName" TEXT,
    "zipCode" TEXT,
    "bankName" TEXT,
    "accountType" TEXT,
    "digitalWallet" TEXT,
    "nickname" TEXT,
    "isDefault" BOOLEAN NOT NULL,
    "manufacturerCard" BOOLEAN NOT NULL,
    "healthcareCard" BOOLEAN NOT NULL,
    "savedTwice" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "payment_methods_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "payment_method_setups" (
    "id" UUID NOT NULL,
    "merchantId" UUID NOT NULL,
    "customerId" UUID NOT NULL,
    "checkoutSessionId" UUID,
    "status" "SetupStatus" NOT NULL,
    "method" JSONB NOT NULL,
    "preferences" JSONB NOT NULL,
    "shopperPresent" BOOLEAN NOT NULL,
    "consent" JSONB,
    "agent" JSONB,
    "source" TEXT,
    "processorSetupId" TEXT,
    "nextAction" JSONB,
    "error" JSONB,
    "paymentMethodId" UUID,
    "duplicate" BOOLEAN NOT NULL DEFAULT false,
    "nextCheckAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "payment_method_setups_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "events_merchantId_createdAt_id_idx" ON "events"("merchantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "events_resourceId_idx" ON "events"("resourceId");

-- CreateIndex
CREATE INDEX "webhook_endpoints_merchantId_idx" ON "webhook_endpoints"("merchantId");

-- CreateIndex
CREATE INDEX "webhook_deliveries_endpointId_id_idx" ON "webhook_deliveries"("endpointId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "webhook_deliveries_eventId_endpointId_key" ON "webhook_deliveries"("eventId", "endpointId");

-- CreateIndex
CREATE INDEX "payments_merchantId_createdAt_id_idx" ON "payments"("merchantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "payments_customerId_createdAt_id_idx" ON "payments"("customerId", "createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "payments_merchantTransactionId_merchantId_key" ON "payments"("merchantTransactionId", "merchantId");

-- CreateIndex
CREATE UNIQUE INDEX "allocations_processorPaymentId_key" ON "allocations"("processorPaymentId");

-- CreateIndex
CREATE UNIQUE INDEX "allocations_paymentId_attempt_position_key" ON "allocations"("paymentId", "attempt", "position");

-- CreateIndex
CREATE INDEX "refunds_merchantId_createdAt_id_idx" ON "refunds"("merchantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "refunds_merchantTransactionId_merchantId_idx" ON "refunds"("merchantTransactionId", "merchantId");

-- CreateIndex
CREATE INDEX "refunds_paymentId_idx" ON "refunds"("paymentId");

-- CreateIndex
CREATE UNIQUE INDEX "refund_allocations_processorRefundId_key" ON "refund_allocations"("processorRefundId");

-- CreateIndex
CREATE INDEX "refund_allocations_allocationId_idx" ON "refund_allocations"("allocationId");

-- CreateIndex
CREATE UNIQUE INDEX "refund_allocations_refundId_position_key" ON "refund_allocations"("refundId", "position");

-- CreateIndex
CREATE UNIQUE INDEX "disputes_processorDisputeId_key" ON "disputes"("processorDisputeId");

-- CreateIndex
CREATE INDEX "disputes_merchantId_createdAt_id_idx" ON "disputes"("merchantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "disputes_paymentId_idx" ON "disputes"("paymentId");

-- CreateIndex
CREATE INDEX "checkout_sessions_parentId_idx" ON "checkout_sessions"("parentId");

-- CreateIndex
CREATE UNIQUE INDEX "customers_processorCustomerId_key" ON "customers"("processorCustomerId");

-- CreateIndex
CREATE INDEX "customers_groupId_createdAt_id_idx" ON "customers"("groupId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "customer_identifiers_value_scopeId_kind_idx" ON "customer_identifiers"("value", "scopeId", "kind");

-- CreateIndex
CREATE INDEX "payment_methods_customerId_idx" ON "payment_methods"("customerId");

-- CreateIndex
CREATE INDEX "payment_methods_processorMethodId_idx" ON "payment_methods"("processorMethodId");

-- CreateIndex
CREATE UNIQUE INDEX "payment_method_setups_processorSetupId_key" ON "payment_method_setups"("processorSetupId");

-- CreateIndex
CREATE INDEX "payment_method_setups_checkoutSessionId_idx" ON "payment_method_setups"("checkoutSessionId");

-- AddForeignKey
ALTER TABLE "events" ADD CONSTRAINT "events_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_endpoints" ADD CONSTRAINT "webhook_endpoints_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_eventId_fkey" FOREIGN KEY ("eventId") REFERENCES "events"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_endpointId_fkey" FOREIGN KEY ("endpointId") REFERENCES "webhook_endpoints"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "merchants" ADD CONSTRAINT "merchants_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "merchant_groups"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_client_merchants" ADD CONSTRAINT "api_client_merchants_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "api_clients"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_client_merchants" ADD CONSTRAINT "api_client_merchants_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payments" ADD CONSTRAINT "payments_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payments" ADD CONSTRAINT "payments_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "allocations" ADD CONSTRAINT "allocations_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "payments"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "allocations" ADD CONSTRAINT "allocations_paymentMethodId_fkey" FOREIGN KEY ("paymentMethodId") REFERENCES "payment_methods"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "payments"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "refunds" ADD CONSTRAINT "refunds_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "refund_allocations" ADD CONSTRAINT "refund_allocations_refundId_fkey" FOREIGN KEY ("refundId") REFERENCES "refunds"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "refund_allocations" ADD CONSTRAINT "refund_allocations_allocationId_fkey" FOREIGN KEY ("allocationId") REFERENCES "allocations"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "disputes" ADD CONSTRAINT "disputes_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "disputes" ADD CONSTRAINT "disputes_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "payments"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "disputes" ADD CONSTRAINT "disputes_allocationId_fkey" FOREIGN KEY ("allocationId") REFERENCES "allocations"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "checkout_sessions_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "checkout_sessions_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "checkout_sessions_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "checkout_sessions"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "checkout_sessions_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "payments"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "checkout_sessions_paymentMethodId_fkey" FOREIGN KEY ("paymentMethodId") REFERENCES "payment_methods"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "customers" ADD CONSTRAINT "customers_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "merchant_groups"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "customers" ADD CONSTRAINT "customers_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "customer_identifiers" ADD CONSTRAINT "customer_identifiers_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payment_methods" ADD CONSTRAINT "payment_methods_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payment_method_setups" ADD CONSTRAINT "payment_method_setups_merchantId_fkey" FOREIGN KEY ("merchantId") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payment_method_setups" ADD CONSTRAINT "payment_method_setups_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "customers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payment_method_setups" ADD CONSTRAINT "payment_method_setups_checkoutSessionId_fkey" FOREIGN KEY ("checkoutSessionId") REFERENCES "checkout_sessions"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "payment_method_setups" ADD CONSTRAINT "payment_method_setups_paymentMethodId_fkey" FOREIGN KEY ("paymentMethodId") REFERENCES "payment_methods"("id") ON DELETE SET NULL ON UPDATE CASCADE;

