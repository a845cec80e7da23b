import type { Account } from "../core/account";
import { DAY_SECONDS } from "../core/clock";
import type { BankAccountRecord, CardRecord, IntentRecord, OpenStatus, PendingAction } from "../core/records";
import { StripeFailure, wrongState } from "../errors";
import type { EventType } from "../core/event-log";
import type { DeclineName } from "../test-data/declines";
import { renderPayment } from "./render-payment";
import { renderSetup } from "./render-setup";
import { setMandateStatus } from "./mandates";
import { renderLastError } from "./render";

export const OPEN_STATUSES: OpenStatus[] = ["requires_payment_method", "requires_confirmation", "requires_action"];
const MICRODEPOSIT_ARRIVAL_SECONDS = 2 * DAY_SECONDS;
const MICRODEPOSIT_LIMIT_SECONDS = 10 * DAY_SECONDS;

export function saveIntent(account: Account, intent: IntentRecord, event?: EventType): void {
  if (intent.object === "payment_intent") account.payments.save(intent);
  else account.setups.save(intent);
  if (event) account.events.emit(event, intent);
}

/** The field of an error that carries the intent. */
export function intentField(account: Account, intent: IntentRecord): Partial<StripeFailure["body"]> {
  return intent.object === "payment_intent"
    ? { payment_intent: renderPayment(account, intent) }
    : { setup_intent: renderSetup(account, intent) };
}

export function unexpectedState(account: Account, intent: IntentRecord, message: string): StripeFailure {
  return wrongState(message, { code: `${intent.object}_unexpected_state`, ...intentField(account, intent) });
}

export function checkStatus(
  account: Account,
  intent: IntentRecord,
  done: string,
  allowed: IntentRecord["status"][],
): void {
  if (allowed.includes(intent.status)) return;
  const name = intent.object === "payment_intent" ? "PaymentIntent" : "SetupIntent";
  throw unexpectedState(
    account,
    intent,
    `This ${name} could not be ${done} because it has a status of ${intent.status}. Only a ${name} with one of the following statuses may be ${done}: ${allowed.join(", ")}.`,
  );
}

/** Throws the error of an attempt that has just failed. */
export function throwIfFailed(account: Account, intent: IntentRecord): void {
  const error = renderLastError(account, intent);
  if (!error) return;
  const failure = new StripeFailure(error.type === "card_error" ? 402 : 400, {
    ...error,
    ...intentField(account, intent),
  });
  throw Object.assign(failure, { isReplayable: true });
}

export function failAttempt(account: Account, intent: IntentRecord, decline: DeclineName, charge?: string): void {
  stopWaiting(account, intent);
  intent.error = { decline, method: intent.method ?? "", charge };
  intent.method = undefined;
  intent.status = "requires_payment_method";
  saveIntent(
    account,
    intent,
    intent.object === "payment_intent" ? "payment_intent.payment_failed" : "setup_intent.setup_failed",
  );
}

export function cancelIntent(account: Account, intent: IntentRecord, reason: string | undefined): void {
  stopWaiting(account, intent);
  intent.status = "canceled";
  intent.cancellationReason = reason;
  saveIntent(account, intent, `${intent.object}.canceled`);
}

/** Ends a wait for the customer. A mandate that depended on it lapses. */
export function stopWaiting(account: Account, intent: IntentRecord): void {
  intent.action = undefined;
  account.timers.clear("end_microdeposits", intent.id);
  if (account.mandates.find(intent.mandate)?.status === "pending")
    setMandateStatus(account, intent.mandate, "inactive");
}

/** Whether the issuer, or the merchant, wants 3-D Secure for this use of the card. */
export function needsChallenge(intent: IntentRecord, card: CardRecord): boolean {
  const rule = card.behavior?.challenge;
  const { moto, request_three_d_secure: requested = "automatic" } = intent.options?.card ?? {};
  if (rule === "always") return true;
  if (moto) return false;
  const isOffSession = intent.object === "payment_intent" && intent.isOffSession;
  if (rule === "until_set_up" && isOffSession && card.isAuthenticated) return false;
  return rule !== undefined || requested !== "automatic";
}

export function awaitCustomer(account: Account, intent: IntentRecord, action: PendingAction): void {
  intent.status = "requires_action";
  intent.action = action;
  saveIntent(account, intent, `${intent.object}.requires_action`);
}

export function sendMicrodeposits(account: Account, intent: IntentRecord, bankAccount: BankAccountRecord): void {
  const willBounce = bankAccount.behavior === "failMicrodeposits";
  account.timers.set(
    "end_microdeposits",
    intent.id,
    willBounce ? MICRODEPOSIT_ARRIVAL_SECONDS : MICRODEPOSIT_LIMIT_SECONDS,
  );
  const arrival = account.clock.now() + MICRODEPOSIT_ARRIVAL_SECONDS;
  awaitCustomer(account, intent, { type: "microdeposits", arrival, failedTries: 0 });
}
