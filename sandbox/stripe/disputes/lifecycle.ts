import { reinstateFunds, withdrawFunds } from "../balances/dispute-funds";
import type { Account } from "../core/account";
import { DAY_SECONDS } from "../core/clock";
import type { ChargeRecord, DisputeRecord, MethodRecord } from "../core/records";
import { setMandateStatus } from "../intents/mandates";
import { endFraudSigns } from "../radar/lifecycle";

const CARD_DISPUTE_SECONDS = 1;
/** Long enough for the debit to be seen as settled first. */
const BANK_RETURN_SECONDS = 2;
const RESPONSE_SECONDS = 21 * DAY_SECONDS;
const REVIEW_SECONDS = 0.3;

/** A `final` dispute, such as a bank's return, allows no answer and so opens as lost. */
const OPENING_STATUS = { chargeback: "needs_response", inquiry: "warning_needs_response", final: "lost" } as const;

interface DisputeTerms {
  kind: keyof typeof OPENING_STATUS;
  reason: string;
  /** All that was captured, if left out. */
  amount?: number;
}

export function isInquiry(dispute: DisputeRecord): boolean {
  return dispute.status.startsWith("warning_");
}

export function isOpen(dispute: DisputeRecord): boolean {
  return dispute.status.endsWith("needs_response") || dispute.status.endsWith("under_review");
}

export function lostAmountOf(dispute: DisputeRecord | undefined): number {
  return dispute?.status === "lost" ? dispute.amount : 0;
}

/** What a lost dispute left of a charge can still be refunded. */
export function isRefundableDuring(dispute: DisputeRecord, { captured, refunded }: ChargeRecord): boolean {
  if (dispute.status === "lost") return dispute.amount + refunded < captured;
  return isInquiry(dispute) || dispute.status === "won";
}

/** Called when money has been taken: the holder of a dispute card or account objects soon after. */
export function scheduleDispute(account: Account, charge: ChargeRecord): void {
  const method = account.methods.get(charge.method);
  if (method.type === "card" ? method.behavior?.dispute : method.behavior === "dispute") {
    account.timers.set("open_dispute", charge.id, method.type === "card" ? CARD_DISPUTE_SECONDS : BANK_RETURN_SECONDS);
  }
}

export function openDispute(account: Account, charge: ChargeRecord, terms?: DisputeTerms): DisputeRecord {
  const method = account.methods.get(charge.method);
  const { kind, reason, amount = charge.captured } = terms ?? termsOf(method);
  account.timers.clear("open_dispute", charge.id);
  const dispute = account.disputes.save({
    ...account.stamp("du"),
    object: "dispute",
    charge: charge.id,
    payment: charge.payment,
    amount,
    reason,
    submissions: 0,
    status: OPENING_STATUS[kind],
    dueBy: kind === "final" ? undefined : account.clock.now() + RESPONSE_SECONDS,
  });
  account.charges.save(Object.assign(charge, { dispute: dispute.id }));
  account.events.emit("charge.dispute.created", dispute);
  if (!isInquiry(dispute)) withdrawFunds(account, dispute);
  endFraudSigns(account, charge, "disputed");
  if (kind === "final") account.events.emit("charge.dispute.closed", dispute);
  else account.timers.set("decide_dispute", dispute.id, RESPONSE_SECONDS);
  if (method.type === "us_bank_account" && kind !== "inquiry")
    for (const mandate of [charge.mandate, method.mandate]) setMandateStatus(account, mandate, "inactive");
  return dispute;
}

/** The inquiry becomes a chargeback, which takes the money and needs an answer of its own. */
export function escalateInquiry(account: Account, dispute: DisputeRecord): void {
  const previous = { status: dispute.status };
  dispute.status = "needs_response";
  dispute.dueBy = account.clock.now() + RESPONSE_SECONDS;
  account.timers.set("decide_dispute", dispute.id, RESPONSE_SECONDS);
  account.events.emit("charge.dispute.updated", account.disputes.save(dispute), previous);
  withdrawFunds(account, dispute);
}

export function submitEvidence(account: Account, dispute: DisputeRecord): void {
  dispute.status = isInquiry(dispute) ? "warning_under_review" : "under_review";
  dispute.submissions += 1;
  if (verdictOf(dispute)) account.timers.set("decide_dispute", dispute.id, REVIEW_SECONDS);
  else account.timers.clear("decide_dispute", dispute.id);
}

/** Ends a review, or a dispute that nobody answered in time. */
export function decideDispute(account: Account, dispute: DisputeRecord): void {
  const verdict = dispute.status.endsWith("under_review") ? verdictOf(dispute) : undefined;
  if (!isInquiry(dispute)) closeDispute(account, dispute, verdict === "won" ? "won" : "lost");
  else if (verdict === "escalated") escalateInquiry(account, dispute);
  else closeDispute(account, dispute, "warning_closed");
}

export function closeDispute(
  account: Account,
  dispute: DisputeRecord,
  status: "won" | "lost" | "warning_closed",
): void {
  account.timers.clear("decide_dispute", dispute.id);
  const previous = { status: dispute.status };
  dispute.status = status;
  account.events.emit("charge.dispute.closed", account.disputes.save(dispute), previous);
  if (status === "won") reinstateFunds(account, dispute);
}

export function closeRefundedInquiry(account: Account, charge: ChargeRecord): void {
  const dispute = account.disputes.find(charge.dispute);
  if (dispute && isOpen(dispute) && charge.refunded === charge.captured)
    closeDispute(account, dispute, "warning_closed");
}

function termsOf(method: MethodRecord): DisputeTerms {
  if (method.type === "us_bank_account") return { kind: "final", reason: "debit_not_authorized" };
  const dispute = method.behavior?.dispute ?? "fraudulent";
  return dispute === "inquiry" ? { kind: "inquiry", reason: "fraudulent" } : { kind: "chargeback", reason: dispute };
}

function verdictOf({ evidence = {} }: DisputeRecord): "won" | "lost" | "escalated" | undefined {
  const texts = Object.values(evidence);
  if (texts.includes("winning_evidence")) return "won";
  if (texts.includes("escalate_inquiry_evidence")) return "escalated";
  return texts.includes("losing_evidence") ? "lost" : undefined;
}
