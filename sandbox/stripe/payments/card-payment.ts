import { postCharge } from "../balances/charge-funds";
import { createCharge, latestCharge } from "../charges/create";
import type { Account } from "../core/account";
import { DAY_SECONDS, HOUR_SECONDS } from "../core/clock";
import type { CardRecord, ChargeRecord, PaymentRecord } from "../core/records";
import { scheduleDispute } from "../disputes/lifecycle";
import { cancelIntent, failAttempt, saveIntent } from "../intents/transitions";
import { saveForFutureUse } from "../methods/attachment";
import { closeReview, reviewIfRisky, scheduleWarning } from "../radar/lifecycle";
import type { DeclineName } from "../test-data/declines";
import { acceptsPartial, askIssuer } from "./issuer";
import { isCapturedLater, savesMethod } from "./terms";

const HOLD_SECONDS = 7 * DAY_SECONDS;
const VISA_MERCHANT_INITIATED_HOLD_SECONDS = 4 * DAY_SECONDS + 18 * HOUR_SECONDS;

/** Asks the issuer, and then holds the money or takes it. */
export function chargeCard(account: Account, payment: PaymentRecord, card: CardRecord, isAuthenticated: boolean): void {
  const details: Partial<ChargeRecord> = {
    requested: acceptsPartial(payment) ? payment.amount : undefined,
    isAuthenticated: isAuthenticated || undefined,
  };
  const verdict = askIssuer(account, payment, card);
  if ("decline" in verdict) return declineCard(account, payment, verdict.decline, details);

  payment.amount = verdict.approved;
  if (savesMethod(payment, card)) {
    card.isAuthenticated ??= details.isAuthenticated;
    saveForFutureUse(account, card, payment.customer);
  }
  if (isCapturedLater(payment)) placeHold(account, payment, card, details);
  else
    completePayment(
      account,
      payment,
      createCharge(account, payment, "succeeded", { ...details, captured: payment.amount }),
    );
  reviewIfRisky(account, latestCharge(account, payment));
}

export function declineCard(
  account: Account,
  payment: PaymentRecord,
  decline: DeclineName,
  details?: Partial<ChargeRecord>,
): void {
  failAttempt(account, payment, decline, createCharge(account, payment, "failed", { ...details, decline }).id);
}

/** A hold can be captured only once, and whatever is not captured is released without a refund. */
export function captureHold(account: Account, payment: PaymentRecord, amount: number): void {
  account.timers.clear("lapse_hold", payment.id);
  const charge = Object.assign(latestCharge(account, payment), { captured: amount, metadata: payment.metadata });
  postCharge(account, charge);
  account.events.emit("charge.captured", account.charges.save(charge));
  completePayment(account, payment, charge);
}

export function expireHold(account: Account, payment: PaymentRecord): void {
  account.events.emit("charge.expired", latestCharge(account, payment));
  cancelPayment(account, payment, "expired");
}

export function cancelPayment(account: Account, payment: PaymentRecord, reason: string | undefined): void {
  account.timers.clear("lapse_hold", payment.id);
  payment.canceledAt = account.clock.now();
  cancelIntent(account, payment, reason);
  closeReview(account, payment.id, "canceled");
}

export function completePayment(account: Account, payment: PaymentRecord, charge: ChargeRecord): void {
  payment.status = "succeeded";
  payment.received = charge.captured;
  saveIntent(account, payment, "payment_intent.succeeded");
  scheduleDispute(account, charge);
  scheduleWarning(account, charge);
}

function placeHold(account: Account, payment: PaymentRecord, card: CardRecord, details: Partial<ChargeRecord>): void {
  const seconds = card.brand === "visa" && payment.isOffSession ? VISA_MERCHANT_INITIATED_HOLD_SECONDS : HOLD_SECONDS;
  createCharge(account, payment, "succeeded", { ...details, captureBefore: account.clock.now() + seconds });
  account.timers.set("lapse_hold", payment.id, seconds);
  payment.status = "requires_capture";
  saveIntent(account, payment, "payment_intent.amount_capturable_updated");
}
