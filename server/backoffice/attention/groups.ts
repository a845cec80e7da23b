// Shared with the browser, so it imports only types.
import type { AttentionCounts } from "./items";

export type Group = keyof AttentionCounts;

/** The most pressing first. `noun` is what the overview counts. */
export const GROUPS: Record<Group, { title: string; noun: string; meaning: string }> = {
  setupFaults: {
    title: "Set-up faults",
    noun: "set-up fault",
    meaning: "A service refuses Tandem’s calls because of a key, an account or a setting. Trying again will not help.",
  },
  failingUndos: {
    title: "Failing undos",
    noun: "failing undo",
    meaning: "Money that should have gone back to a card has not. Until it does, the customer is out of pocket.",
  },
  managerRequests: {
    title: "Requests from agents",
    noun: "agent request",
    meaning:
      "An agent asks for money to be given back to a caller, and will see your answer. Granting can’t be undone.",
  },
  unknownPayments: {
    title: "Payments with an unknown outcome",
    noun: "unanswered payment",
    meaning: "The processor has not said whether the money moved. Tandem keeps asking, and never charges twice.",
  },
  unknownRefunds: {
    title: "Refunds with an unknown outcome",
    noun: "unanswered refund",
    meaning: "The processor has not said whether the refund was made. Its amount stays reserved until it does.",
  },
  openDisputes: {
    title: "Disputes to answer",
    noun: "unanswered dispute",
    meaning:
      "A bank has taken a payment back, or asks about one. With no answer by its deadline, the money can be lost.",
  },
  fraudWarnings: {
    title: "Fraud warnings",
    noun: "fraud warning",
    meaning:
      "These may not have been made by the cardholder. A full refund usually prevents a dispute and its fee. Dismiss one to keep the money.",
  },
  lapsingHolds: {
    title: "Holds about to lapse",
    noun: "lapsing hold",
    meaning: "These lapse within three days. After that, the customer has to pay again.",
  },
  overpaidBills: {
    title: "Overpaid bills",
    noun: "overpaid bill",
    meaning: "The bill was lowered or voided, and the patient has paid more than they owe. A refund clears it.",
  },
  identifierConflicts: {
    title: "Conflicting identifiers",
    noun: "identifier conflict",
    meaning: "An enterprise id and an HSID were sent together, but are not stored together. Such requests are refused.",
  },
  pausedEndpoints: {
    title: "Paused webhook endpoints",
    noun: "paused endpoint",
    meaning:
      "The receiver answered 410 Gone. Its webhooks are kept, and sent when it is resumed or its address is changed.",
  },
  deadWebhooks: {
    title: "Dead webhooks",
    noun: "dead webhook",
    meaning: "Three days of retries failed, so the merchant has not heard of these outcomes.",
  },
  failedMessages: {
    title: "Failed messages",
    noun: "failed message",
    meaning: "These did not arrive, or may not have. Tandem will not try them again by itself.",
  },
  transfersDue: {
    title: "Transfers to make by hand",
    noun: "outstanding transfer",
    meaning:
      "Money is on the wrong side between the operator and a merchant’s connected account. Move it in the processor’s dashboard, then say so here.",
  },
  lostDisputes: {
    title: "Lost disputes that the operator paid",
    noun: "lost dispute",
    meaning: "The merchant’s connected account kept the payment, and the processor took the dispute from the operator.",
  },
  failedPayouts: {
    title: "Failed payouts",
    noun: "failed payout",
    meaning:
      "The bank sent these back. Have the bank details checked at the processor, which then pays the money out again.",
  },
  unbalancedPayouts: {
    title: "Payouts that do not add up",
    noun: "unbalanced payout",
    meaning:
      "The transactions that the processor lists do not sum to the payout. Compare it in the processor’s dashboard.",
  },
  unknownTransactions: {
    title: "Unknown transactions",
    noun: "unknown transaction",
    meaning:
      "Money moved at the processor, and no payment in Tandem explains it. The journal holds it in the suspense account.",
  },
  balanceGaps: {
    title: "Balances that differ from the journal",
    noun: "balance gap",
    meaning:
      "The clearing account does not hold what the processor has. Tandem reads the last week again, and compares again at the next reconciliation.",
  },
  differences: {
    title: "Reconciliation differences",
    noun: "reconciliation difference",
    meaning: "Tandem and the processor disagree about these records.",
  },
};
