import { reinstateFunds, withdrawFunds } from "../balances/dispute-funds";
import type { Account } from "../core/account";
import { DAY_SECONDS } from "../core/clock";
import type { ChargeRecord, DisputeRecord, MethodRecord } from "../core/records";
import { setMandateStatus } from "../intents/mandates";

const CARD_DISPUTE_SECONDS = 1;
/** Long enough for the debit to be seen as settled first. */
const BANK_RETURN_SECONDS = 2;
const RESPONSE_SECONDS = 21 * DAY_SECONDS;
const REVIEW_SECONDS = 0.3;

export function isInquiry(dispute: DisputeRecord): boolean {
  return dispute.status.startsWith("warning_");
}

export function isOpen(dispute: DisputeRecord): boolean {
  return dispute.status.endsWith("needs_response") || dispute.status.endsWith("under_review");
}

export function isRefundableDuring(dispute: DisputeRecord): boolean {
  return isInquiry(dispute) || dispute.status === "won";
}

/** Called when money has been taken: the holder of a dispute card or account objects soon after. */
export function scheduleDispute(account: Account, charge: ChargeRecord): void {
  const method = account.methods.get(charge.method);
  if (method.type === "card" ? method.behavior?.dispute : method.behavior === "dispute") {
    account.timers.set("open_dispute", charge.id, method.type === "card" ? CARD_DISPUTE_SECONDS : BANK_RETURN_SECONDS);
  }
}

export function openDispute(account: Account, charge: ChargeRecord): void {
  const method = account.methods.get(charge.method);
  const dispute = account.disputes.save({
    ...account.stamp("du"),
    object: "dispute",
    charge: charge.id,
    payment: charge.payment,
    amount: charge.captured,
    submissions: 0,
    ...openingTerms(method, account.clock.now()),
  });
  account.charges.save(Object.assign(charge, { dispute: dispute.id }));
  account.events.emit("charge.dispute.created", dispute);
  if (!isInquiry(dispute)) withdrawFunds(account, dispute);
  if (method.type === "card") return account.timers.set("decide_dispute", dispute.id, RESPONSE_SECONDS);
  account.events.emit("charge.dispute.closed", dispute);
  for (const mandate of [charge.mandate, method.mandate]) setMandateStatus(account, mandate, "inactive");
}

export function submitEvidence(account: Account, dispute: DisputeRecord): void {
  dispute.status = isInquiry(dispute) ? "warning_under_review" : "under_review";
  dispute.submissions += 1;
  if (verdictOf(dispute)) account.timers.set("decide_dispute", dispute.id, REVIEW_SECONDS);
  else account.timers.clear("decide_dispute", dispute.id);
}

/** Ends a review, or a dispute that nobody answered in time. */
export function decideDispute(account: Account, dispute: DisputeRecord): void {
  const verdict = dispute.submissions > 0 ? verdictOf(dispute) : undefined;
  if (!isInquiry(dispute)) return closeDispute(account, dispute, verdict ?? "lost");
  if (verdict === "lost") withdrawFunds(account, dispute);
  closeDispute(account, dispute, verdict === "lost" ? "lost" : "warning_closed");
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

/** A bank's return cannot be contested, so it opens as lost. */
function openingTerms(method: MethodRecord, now: number): Pick<DisputeRecord, "status" | "reason" | "dueBy"> {
  if (method.type === "us_bank_account") return { status: "lost", reason: "debit_not_authorized" };
  const kind = method.behavior?.dispute ?? "fraudulent";
  const dueBy = now + RESPONSE_SECONDS;
  return kind === "inquiry"
    ? { status: "warning_needs_response", reason: "fraudulent", dueBy }
    : { status: "needs_response", reason: kind, dueBy };
}

function verdictOf({ evidence = {} }: DisputeRecord): "won" | "lost" | undefined {
  const texts = Object.values(evidence);
  if (texts.includes("winning_evidence")) return "won";
  return texts.includes("losing_evidence") ? "lost" : undefined;
}
