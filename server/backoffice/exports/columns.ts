import { auditFilters, listAudit } from "@/server/staff/audit-log";
import { listMembers, memberFilters } from "@/server/staff/list-members";
import { MANAGERS, READERS } from "@/server/staff/roles";
import { customerFilters, listCustomers } from "../customers/list";
import { disputeFilters, listDisputes } from "../disputes/list";
import { methodText } from "../lists/customer-and-method";
import { CHANNELS, DIFFERENCE_KINDS, humanize, METHODS, MOVEMENT_CHANNELS, MOVEMENT_KINDS } from "../lists/labels";
import { listMovements, movementFilters } from "../movements/list";
import { sumsOf } from "../movements/sums";
import { paymentFilters } from "../payments/list";
import { listPaymentsWithMetadata } from "../payments/with-metadata";
import { differenceFilters, listDifferences } from "../reconciliation/differences";
import { listRefunds, refundFilters } from "../refunds/list";
import { deliveryFilters, listDeliveries } from "../webhooks/deliveries";
import { BILL_EXPORTS } from "./bill-columns";
import { defineExport, dollars, type Export } from "./csv";
import { PAYOUT_EXPORTS } from "./payout-columns";

const joined = (texts: (string | null)[]): string => texts.filter(Boolean).join(" / ");

/** The columns of each CSV export, under the last part of its address: /api/export/payments. */
export const EXPORTS = {
  payments: defineExport({
    roles: READERS,
    filters: paymentFilters,
    list: listPaymentsWithMetadata,
    columns: {
      "Payment id": (row) => row.id,
      Created: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      "Merchant transaction id": (row) => row.merchantTransactionId,
      Status: (row) => row.status,
      Amount: (row) => dollars(row.amount),
      Authorized: (row) => dollars(row.authorizedAmount),
      // What a rollback took and gave back is no income.
      Captured: (row) => dollars(row.status === "COMPLETED" ? row.capturedAmount : 0),
      Refunded: (row) => dollars(row.status === "COMPLETED" ? row.refundedAmount : 0),
      Disputed: (row) => row.isDisputed,
      Customer: (row) => row.customer.name ?? row.methods[0]?.holderName,
      "E-mail": (row) => row.customer.email,
      Description: (row) => row.description,
      Channel: (row) => CHANNELS[row.channel],
      Agent: (row) => row.agentId,
      "First method": (row) => methodText(row.methods[0]),
      "First share": (row) => dollars(row.methods[0]?.amount),
      "Second method": (row) => methodText(row.methods[1]),
      "Second share": (row) => dollars(row.methods[1]?.amount),
      "Decline reason": (row) => joined(row.methods.map(({ decline }) => decline)),
      "Processor ids": (row) => joined(row.methods.map(({ processorId }) => processorId)),
      "Customer id": (row) => row.customer.id,
      "Captured at": (row) => (row.status === "COMPLETED" ? row.capturedAt : null),
      "Agent name": (row) => row.agentName,
      Reference: (row) => row.reference,
      Metadata: (row) => row.metadata && JSON.stringify(row.metadata),
    },
  }),
  refunds: defineExport({
    roles: READERS,
    filters: refundFilters,
    list: listRefunds,
    columns: {
      "Refund id": (row) => row.id,
      Created: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      "Merchant transaction id": (row) => row.merchantTransactionId,
      Kind: (row) => (row.isCredit ? "Credit" : "Refund"),
      Status: (row) => row.status,
      Amount: (row) => dollars(row.amount),
      Refunded: (row) => dollars(row.refundedAmount),
      Reason: (row) => row.reason,
      Failure: (row) => row.failure,
      Customer: (row) => row.customer?.name,
      "E-mail": (row) => row.customer?.email,
      Methods: (row) => joined(row.legs.map(({ method }) => methodText(method))),
      "Payment id": (row) => row.paymentId,
      "Processor ids": (row) => joined(row.legs.map(({ processorId }) => processorId)),
      Reference: (row) => row.reference,
      "Made by": (row) => row.madeBy,
      Note: (row) => row.note,
    },
  }),
  movements: defineExport({
    roles: READERS,
    filters: movementFilters,
    list: listMovements,
    zonedHeader: "Time",
    columns: {
      "Movement id": (row) => row.id,
      Time: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      Kind: (row) => MOVEMENT_KINDS[row.kind],
      Reference: (row) => row.reference,
      Taken: (row) => dollars(sumsOf([row]).taken),
      Refunded: (row) => dollars(sumsOf([row]).refunded),
      Net: (row) => dollars(row.amount),
      "Staff member": (row) => row.staffName,
      "Agent name": (row) => row.agentName,
      Agent: (row) => row.agentId,
      Method: (row) => METHODS[row.method],
      "Paid with": (row) => methodText(row.paidWith),
      Channel: (row) => MOVEMENT_CHANNELS[row.channel],
      Customer: (row) => row.customer?.name,
      Reason: (row) => row.reason && humanize(row.reason),
      "Merchant transaction id": (row) => row.merchantTransactionId,
      "Payment id": (row) => row.paymentId,
      "Refund id": (row) => row.refundId,
      "Dispute id": (row) => row.disputeId,
    },
  }),
  ...BILL_EXPORTS,
  ...PAYOUT_EXPORTS,
  disputes: defineExport({
    roles: READERS,
    filters: disputeFilters,
    list: listDisputes,
    columns: {
      "Dispute id": (row) => row.id,
      Created: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      Status: (row) => row.status,
      Amount: (row) => dollars(row.amount),
      Reason: (row) => row.reason,
      Customer: (row) => row.customer.name,
      "E-mail": (row) => row.customer.email,
      Method: (row) => methodText(row.method),
      "Payment id": (row) => row.paymentId,
      "Merchant transaction id": (row) => row.merchantTransactionId,
      "Processor id": (row) => row.processorDisputeId,
      Inquiry: (row) => row.isInquiry,
      "Answer due": (row) => row.dueBy,
      Answered: (row) => row.evidenceSubmittedAt,
    },
  }),
  customers: defineExport({
    roles: READERS,
    filters: customerFilters,
    list: listCustomers,
    columns: {
      "Customer id": (row) => row.id,
      Created: (row) => row.createdAt,
      Name: (row) => row.name,
      "E-mail": (row) => row.email,
      Phone: (row) => row.phone,
      Guest: (row) => row.guest,
      Wallet: (row) => joined(row.methods.map(methodText)),
    },
  }),
  differences: defineExport({
    roles: READERS,
    filters: differenceFilters,
    list: listDifferences,
    columns: {
      "Processor id": (row) => row.processorId,
      Created: (row) => row.createdAt,
      Record: (row) => row.subject,
      Difference: (row) => DIFFERENCE_KINDS[row.kind],
      Status: (row) => row.status,
      "State in Tandem": (row) => row.ourState,
      "Amount in Tandem": (row) => dollars(row.ourCents),
      "State at the processor": (row) => row.theirState,
      "Amount at the processor": (row) => dollars(row.theirCents),
      "Payment id": (row) => row.paymentId,
      "Refund id": (row) => row.refundId,
      Note: (row) => row.note,
    },
  }),
  webhooks: defineExport({
    roles: READERS,
    filters: deliveryFilters,
    list: listDeliveries,
    columns: {
      "Event id": (row) => row.eventId,
      Created: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      Event: (row) => row.name,
      "Resource id": (row) => row.resourceId,
      Endpoint: (row) => row.url,
      Status: (row) => row.state,
      Tries: (row) => row.tries,
      "Last HTTP status": (row) => row.lastTry?.status,
      "Last reply": (row) => row.lastTry?.reply,
    },
  }),
  staff: defineExport({
    roles: MANAGERS,
    filters: memberFilters,
    list: async (ctx, scope, filters) => ({ rows: await listMembers(ctx, scope, filters), prev: null, next: null }),
    zonedHeader: "Last sign-in",
    columns: {
      "Staff id": (row) => row.id,
      Name: (row) => row.name,
      "E-mail": (row) => row.email,
      Role: (row) => row.role,
      Merchant: (row) => row.merchantName,
      Status: (row) => row.status,
      "Two-step sign-in": (row) => row.hasTwoStep,
      "Agent user id": (row) => row.agentUserId,
      "Access verified": (row) => row.isAccessVerified,
      "Last sign-in": (row) => row.lastSignInAt,
    },
  }),
  audit: defineExport({
    roles: MANAGERS,
    filters: auditFilters,
    list: listAudit,
    columns: {
      "Entry id": (row) => row.id,
      Created: (row) => row.createdAt,
      Who: (row) => row.actor,
      Action: (row) => row.action,
      Merchant: (row) => row.merchantName,
      "Record type": (row) => row.recordType,
      "Record id": (row) => row.recordId,
      Detail: (row) => JSON.stringify(row.detail),
      "IP address": (row) => row.ipAddress,
      Browser: (row) => row.userAgent,
    },
  }),
} satisfies Record<string, Export>;

export type ExportName = keyof typeof EXPORTS;
