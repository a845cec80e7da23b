// Early fraud warnings, which come from an issuer, and reviews, which Stripe's own rules open.
import type { Account } from "../core/account";
import type { ChargeRecord, ReviewRecord } from "../core/records";

const WARNING_SECONDS = 1;

function fraudSignOf(account: Account, charge: ChargeRecord): "warning" | "review" | undefined {
  const method = account.methods.get(charge.method);
  return method.type === "card" ? method.behavior?.fraud : undefined;
}

/** Called when a card is approved, whether its money is held or taken. */
export function reviewIfRisky(account: Account, charge: ChargeRecord): void {
  if (fraudSignOf(account, charge) !== "review") return;
  const about = { charge: charge.id, payment: charge.payment };
  account.events.emit("review.opened", account.reviews.save({ ...account.stamp("prv"), object: "review", ...about }));
}

export function scheduleWarning(account: Account, charge: ChargeRecord): void {
  if (fraudSignOf(account, charge) === "warning") account.timers.set("warn_of_fraud", charge.id, WARNING_SECONDS);
}

export function warnOfFraud(account: Account, charge: ChargeRecord): void {
  const warning = account.warnings.save({
    ...account.stamp("issfr"),
    object: "radar.early_fraud_warning",
    charge: charge.id,
    payment: charge.payment,
    isActionable: !charge.dispute && charge.refunded < charge.captured,
  });
  account.events.emit("radar.early_fraud_warning.created", warning);
}

export function openReviewOf(account: Account, paymentId: string): ReviewRecord | undefined {
  return account.reviews.candidates("payment", paymentId).find((review) => !review.closedAs);
}

export function closeReview(account: Account, paymentId: string, closedAs: ReviewRecord["closedAs"]): void {
  const review = openReviewOf(account, paymentId);
  if (review) account.events.emit("review.closed", account.reviews.save(Object.assign(review, { closedAs })));
}

/** Nothing is left to decide about a charge that is disputed, or refunded in full. */
export function endFraudSigns(account: Account, charge: ChargeRecord, why: ReviewRecord["closedAs"]): void {
  closeReview(account, charge.payment, why);
  for (const warning of account.warnings.candidates("payment", charge.payment)) {
    if (!warning.isActionable) continue;
    warning.isActionable = false;
    account.events.emit("radar.early_fraud_warning.updated", account.warnings.save(warning), { actionable: true });
  }
}
