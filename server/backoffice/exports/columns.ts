import { READERS } from "@/server/staff/roles";
import { customerFilters, listCustomers } from "../customers/list";
import { disputeFilters, listDisputes } from "../disputes/list";
import { methodText } from "../lists/customer-and-method";
import { CHANNELS, DIFFERENCE_KINDS } from "../lists/labels";
import { listPayments, paymentFilters } from "../payments/list";
import { differenceFilters, listDifferences } from "../reconciliation/differences";
import { listRefunds, refundFilters } from "../refunds/list";
import { defineExport, type Export } from "./csv";
import { SETTINGS_EXPORTS } from "./settings-columns";

const dollars = (cents: number | null | undefined): { cents: number } | null =>
  typeof cents === "number" ? { cents } : null;
const together = (texts: (string | null)[]): string => texts.filter(Boolean).join(" / ");

/** Each list that can be downloaded, by the last part of its address. */
export const EXPORTS = {
  ...SETTINGS_EXPORTS,
  payments: defineExport({
    roles: READERS,
    filters: paymentFilters,
    list: listPayments,
    columns: {
      "Payment id": (row) => row.id,
      Created: (row) => row.createdAt,
      Merchant: (row) => row.merchantName,
      "Merchant transaction id": (row) => row.merchantTransactionId,
      Status: (row) => row.status,
      Amount: (row) => dollars(row.amount),
      Authorized: (row) => dollars(row.authorizedAmount),
      // What a rollback took and gave back is no income, and the overview leaves it out too.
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
      "Decline reason": (row) => together(row.methods.map(({ decline }) => decline)),
      "Processor ids": (row) => together(row.methods.map(({ processorId }) => processorId)),
      "Customer id": (row) => row.customer.id,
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
      Methods: (row) => together(row.allocations.map(({ method }) => methodText(method))),
      "Payment id": (row) => row.paymentId,
      "Processor ids": (row) => together(row.allocations.map(({ processorId }) => processorId)),
    },
  }),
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
      Wallet: (row) => together(row.methods.map(methodText)),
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
} satisfies Record<string, Export>;

export type ExportName = keyof typeof EXPORTS;
