import { z } from "zod";
import { getPayout } from "@/server/finance/payouts/queries";
import { whyNotItemized } from "@/server/finance/payouts/view";
import { type DayRange, dayRange } from "@/server/platform/day-range";
import { uuid } from "@/server/platform/fields";
import { ADMINS, READERS } from "@/server/staff/roles";
import { methodText } from "../lists/customer-and-method";
import { failureText, transactionName } from "../payouts/labels";
import { listPayouts, payoutFilters } from "../payouts/list";
import { totalMerchants } from "../payouts/totals";
import { listFees, listPayoutTransactions, type PaidRow, typeFilter } from "../payouts/transactions";
import { type Columns, defineExport, dollars } from "./csv";
import { journalExport } from "./journal";

const TRANSACTION_COLUMNS: Columns<PaidRow> = {
  "Transaction id": (row) => row.id,
  Created: (row) => row.createdAt,
  // A payout that came back is divided among those who had it.
  Merchant: (row) => row.merchantName ?? (row.ofPayoutId ? null : "Operator"),
  Type: (row) => row.type,
  Description: transactionName,
  Gross: (row) => dollars(row.amount),
  Fee: (row) => dollars(row.feeAmount),
  Net: (row) => dollars(row.netAmount),
  Customer: (row) => row.customer?.name,
  "Paid with": (row) => methodText(row.paidWith),
  Reference: (row) => row.reference,
  "Merchant transaction id": (row) => row.merchantTransactionId,
  "Payment id": (row) => row.paymentId,
  "Refund id": (row) => row.refundId,
  "Dispute id": (row) => row.disputeId,
  "Processor id": (row) => row.processorId,
  "Payout id": (row) => row.payout?.id,
  "Payout arrival": (row) => row.payout?.arrivalDate,
  "Payout status": (row) => row.payout?.status,
};

/** The exports that follow money from a payment to the bank. */
const namedByDays =
  (name: string) =>
  ({ from, to }: DayRange): string | undefined =>
    from && to && `${name}-${from}-${to}`;

export const PAYOUT_EXPORTS = {
  payouts: defineExport({
    roles: READERS,
    filters: payoutFilters,
    list: listPayouts,
    columns: {
      "Payout id": (row) => row.id,
      Created: (row) => row.createdAt,
      Arrival: (row) => row.arrivalDate,
      Status: (row) => row.status,
      Amount: (row) => dollars(row.amount),
      Gross: (row) => dollars(row.grossAmount),
      Fees: (row) => dollars(row.feeAmount),
      Refunds: (row) => dollars(row.refundAmount),
      Disputes: (row) => dollars(row.disputeAmount),
      Other: (row) => dollars(row.otherAmount),
      "Trace id": (row) => row.traceId,
      Account: (row) => row.connectedAccountId ?? "Operator",
      "Processor id": (row) => row.processorId,
      Failure: (row) => (row.status === "FAILED" ? failureText(row.failureCode) : null),
      "Not itemized because": whyNotItemized,
    },
  }),
  "payout-transactions": defineExport({
    roles: READERS,
    filters: z.object({ payoutId: uuid, type: typeFilter }),
    list: async (ctx, { merchantId }, { payoutId, type }, paging) =>
      listPayoutTransactions(ctx, await getPayout(ctx, merchantId, payoutId), { ...paging, type }),
    columns: TRANSACTION_COLUMNS,
  }),
  fees: defineExport({
    roles: READERS,
    filters: dayRange,
    list: listFees,
    columns: TRANSACTION_COLUMNS,
    fileName: namedByDays("fees"),
  }),
  "merchant-totals": defineExport({
    roles: ADMINS,
    filters: dayRange,
    fileName: namedByDays("merchant-totals"),
    list: async (ctx, scope, days) => ({ rows: await totalMerchants(ctx, scope, days), prev: null, next: null }),
    columns: {
      "Merchant id": (row) => row.merchantId,
      Merchant: (row) => row.merchantName,
      "Connected account": (row) => row.connectedAccountId,
      Payments: (row) => row.payments,
      Gross: (row) => dollars(row.gross),
      Fees: (row) => dollars(row.fees),
      Refunds: (row) => dollars(row.refunds),
      Disputes: (row) => dollars(row.disputes),
      Other: (row) => dollars(row.other),
      Net: (row) => dollars(row.net),
      "Paid out": (row) => dollars(row.paidOut),
      "Fees borne by the operator": (row) => dollars(row.operatorFees),
      "Disputes borne by the operator": (row) => dollars(row.operatorDisputes),
    },
  }),
  journal: journalExport,
};
