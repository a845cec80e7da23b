import type Stripe from "stripe";
import type { PayoutStatus, TransactionKind } from "@/prisma/generated/enums";
import type { BalanceReads, ProcessorPayout, ProcessorTransaction, TransactionSource } from "../balances";
import type { Connection } from "./connection";
import { fromSeconds, idOf } from "./from-stripe";

const CURRENCY = "usd";
const PAGE_SIZE = 100;

/** The ways from a transaction to its charge or refund, so that tying it takes no call of its own. */
const EXPANSIONS = {
  operator: [
    "data.source.source_transaction",
    "data.source.source_refund",
    "data.source.transfer.source_transaction",
    "data.source.originating_transaction",
    "data.source.fee.originating_transaction",
  ],
  connected: ["data.source.source_transfer.source_transaction", "data.source.source_transfer_reversal.source_refund"],
};

const KIND_BY_TYPE = new Map<string, TransactionKind>([
  ["charge", "CHARGE"],
  ["payment", "CHARGE"],
  ["payment_failure_refund", "CHARGE"],
  ["refund", "REFUND"],
  ["payment_refund", "REFUND"],
  ["refund_failure", "REFUND"],
  ["stripe_fee", "FEE"],
  ["stripe_fx_fee", "FEE"],
  ["tax_fee", "FEE"],
  ["application_fee", "APPLICATION_FEE"],
  ["application_fee_refund", "APPLICATION_FEE"],
  ["transfer", "TRANSFER"],
  ["transfer_refund", "TRANSFER"],
  ["transfer_cancel", "TRANSFER"],
  ["transfer_failure", "TRANSFER"],
  ["payout", "PAYOUT"],
  ["payout_cancel", "PAYOUT_RETURN"],
  ["payout_failure", "PAYOUT_RETURN"],
]);

/** These outweigh the type, which is only `adjustment` for a dispute, and `refund` for the part of a hold that was not captured. */
const KIND_BY_CATEGORY = new Map<string, TransactionKind>([
  ["dispute", "DISPUTE"],
  ["dispute_reversal", "DISPUTE"],
  ["partial_capture_reversal", "CHARGE"],
  ["platform_earning_refund", "APPLICATION_FEE"],
]);

/** Only the sandbox has credits, which are shaped like refunds. */
type Source = Stripe.BalanceTransactionSource | (Omit<Stripe.Refund, "object"> & { object: "credit" });

function sourceOf(source: Source | string | null | undefined): TransactionSource {
  if (!source || typeof source === "string") return {};
  switch (source.object) {
    case "charge":
      if (source.source_transfer) return sourceOf(source.source_transfer);
      return { chargeId: idOf(source.payment_intent) ?? undefined, allocationId: source.metadata.paymentAllocationId };
    case "credit":
    case "refund":
      if (source.source_transfer_reversal) return sourceOf(source.source_transfer_reversal);
      return {
        chargeId: idOf(source.payment_intent) ?? undefined,
        // A rollback is a state of its allocation, and has no refund to be found.
        refundId: source.metadata?.rollback ? undefined : source.id,
        refundAllocationId: source.metadata?.refundAllocationId,
      };
    case "dispute":
      return { chargeId: idOf(source.payment_intent) ?? undefined, disputeId: source.id };
    case "transfer":
      return sourceOf(source.source_transaction);
    case "transfer_reversal":
      return sourceOf(source.source_refund ?? source.transfer);
    case "application_fee":
      return sourceOf(source.originating_transaction);
    case "fee_refund":
      return sourceOf(source.fee);
    case "payout":
      return { payoutId: source.id };
    default:
      return {};
  }
}

/** Stripe's description is left out, because it can say what care was paid for. */
export function toTransaction(row: Stripe.BalanceTransaction): ProcessorTransaction {
  const isForeign = row.currency !== CURRENCY || (row.balance_type ?? "payments") !== "payments";
  const source = isForeign ? {} : sourceOf(row.source);
  const kind = source.disputeId
    ? "DISPUTE"
    : (KIND_BY_CATEGORY.get(row.reporting_category) ?? KIND_BY_TYPE.get(row.type));
  const isOfPayout = kind === "PAYOUT" || kind === "PAYOUT_RETURN";
  return {
    id: row.id,
    type: row.type,
    kind: !kind || isForeign || (isOfPayout && !source.payoutId) ? "UNKNOWN" : kind,
    amount: row.amount,
    feeAmount: row.fee,
    currency: row.currency,
    isForeign,
    source: isOfPayout ? source : { ...source, payoutId: undefined },
    createdAt: fromSeconds(row.created),
  };
}

const PAYOUT_STATUS: Record<string, PayoutStatus> = {
  in_transit: "IN_TRANSIT",
  paid: "PAID",
  failed: "FAILED",
  canceled: "CANCELLED",
};

function itemsOf({
  automatic,
  reconciliation_status,
  failure_balance_transaction,
}: Stripe.Payout): ProcessorPayout["items"] {
  if (!automatic) return "MANUAL";
  if (reconciliation_status === "completed") return "READY";
  // Stripe may never finish reconciling a payout that has come back.
  return reconciliation_status === "in_progress" && !failure_balance_transaction ? "WAITING" : "UNAVAILABLE";
}

function toPayout(payout: Stripe.Payout): ProcessorPayout {
  return {
    id: payout.id,
    amount: payout.amount,
    status: PAYOUT_STATUS[payout.status] ?? "PENDING",
    // It is a day, given as its midnight in UTC.
    arrivalDate: fromSeconds(payout.arrival_date).toISOString().slice(0, 10),
    traceId: payout.trace_id?.value ?? null,
    failureCode: payout.failure_code,
    items: itemsOf(payout),
    createdAt: fromSeconds(payout.created),
  };
}

const on = (accountId: string | null): Stripe.RequestOptions => (accountId ? { stripeAccount: accountId } : {});

export function balanceCalls({ stripe, callAside }: Connection): BalanceReads {
  return {
    async listTransactions(accountId, from) {
      const isForwards = "newerThan" in from;
      const params = {
        limit: PAGE_SIZE,
        expand: EXPANSIONS[accountId ? "connected" : "operator"],
        ...(isForwards
          ? { ending_before: from.newerThan || undefined }
          : { starting_after: from.olderThan || undefined, payout: from.payoutId }),
      };
      const { data, has_more } = await callAside("list_balance_transactions", () =>
        stripe.balanceTransactions.list(params, on(accountId)),
      );
      return { items: data.map(toTransaction), next: (has_more && data.at(isForwards ? 0 : -1)?.id) || null };
    },
    async listPayouts(accountId, olderThan) {
      const { data, has_more } = await callAside("list_payouts", () =>
        stripe.payouts.list({ limit: PAGE_SIZE, starting_after: olderThan || undefined }, on(accountId)),
      );
      const items = data.filter(({ currency }) => currency === CURRENCY).map(toPayout);
      return { items, next: (has_more && data.at(-1)?.id) || null };
    },
    readPayout: async (accountId, id) =>
      toPayout(await callAside("read_payout", () => stripe.payouts.retrieve(id, {}, on(accountId)))),
    async readBalance(accountId) {
      const { available, pending } = await callAside("read_balance", () => stripe.balance.retrieve({}, on(accountId)));
      return [...available, ...pending].reduce((sum, part) => sum + (part.currency === CURRENCY ? part.amount : 0), 0);
    },
  };
}
