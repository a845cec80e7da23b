import { checkSetUpFor } from "../intents/account-standing";
import type { Account } from "../core/account";
import type { CardRecord, PaymentRecord } from "../core/records";
import { invalidRequest } from "../errors";
import { type Draft, methodToConfirm } from "../intents/draft";
import { mandateFor, adoptMandate } from "../intents/mandates";
import {
  awaitCustomer,
  failAttempt,
  needsChallenge,
  sendMicrodeposits,
  stopWaiting,
  throwIfFailed,
} from "../intents/transitions";
import { markUsed } from "../methods/attachment";
import { chargeCard, declineCard } from "./card-payment";
import { startDebit } from "./debit";
import type { PaymentParams } from "./params";
import { savesMethod } from "./terms";

/** Checks the draft, has `save` store it, and then tries to take the money. A decline is thrown as a 402. */
export function confirmPayment(
  account: Account,
  draft: Draft<PaymentRecord>,
  params: PaymentParams,
  save: () => PaymentRecord,
): PaymentRecord {
  const method = methodToConfirm(draft);
  checkSetUpFor(account, draft.intent, method, params);
  const isSaved = savesMethod(draft.intent, method);
  if (params.off_session && isSaved) {
    throw invalidRequest("You cannot confirm with `off_session=true` when `setup_future_usage` is also set.", {
      param: "off_session",
    });
  }
  const mandate =
    method.type === "us_bank_account" &&
    !method.blocked &&
    mandateFor(account, draft.intent, method, params, isSaved ? undefined : draft.intent.amount);

  const payment = save();
  stopWaiting(account, payment);
  payment.error = undefined;
  payment.isOffSession = params.off_session;
  markUsed(account, method);
  if (mandate) adoptMandate(account, payment, method, mandate);

  if (method.type === "card") tryCard(account, payment, method, params);
  else if (method.blocked) failAttempt(account, payment, "bank_account_blocked");
  else if (method.isVerified) startDebit(account, payment, method);
  else sendMicrodeposits(account, payment, method);
  throwIfFailed(account, payment);
  return payment;
}

function tryCard(account: Account, payment: PaymentRecord, card: CardRecord, params: PaymentParams): void {
  if (!needsChallenge(payment, card)) chargeCard(account, payment, card, false);
  else if (params.off_session || params.error_on_requires_action)
    declineCard(account, payment, "authentication_required");
  else
    awaitCustomer(account, payment, {
      type: "challenge",
      returnUrl: params.use_stripe_sdk ? undefined : params.return_url,
    });
}
