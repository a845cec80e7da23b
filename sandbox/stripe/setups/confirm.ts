import { checkSetUpFor } from "../intents/account-standing";
import type { Account } from "../core/account";
import type { MethodRecord, SetupRecord } from "../core/records";
import { type Draft, methodToConfirm } from "../intents/draft";
import { mandateFor, adoptMandate } from "../intents/mandates";
import type { SharedParams } from "../intents/params";
import {
  awaitCustomer,
  failAttempt,
  needsChallenge,
  saveIntent,
  sendMicrodeposits,
  stopWaiting,
  throwIfFailed,
} from "../intents/transitions";
import { declineOnSaving, saveForFutureUse } from "../methods/attachment";

/** Checks the draft, has `save` store it, and then tries its method. Only a set-up that succeeds uses the method up. */
export function confirmSetup(
  account: Account,
  draft: Draft<SetupRecord>,
  params: SharedParams,
  save: () => SetupRecord,
): SetupRecord {
  const method = methodToConfirm(draft);
  checkSetUpFor(account, draft.intent, method, params);
  const mandate =
    method.type === "us_bank_account" && !method.blocked && mandateFor(account, draft.intent, method, params);
  const setup = save();
  stopWaiting(account, setup);
  setup.error = undefined;
  if (mandate) adoptMandate(account, setup, method, mandate);

  const decline = declineOnSaving(method);
  if (decline) failAttempt(account, setup, decline);
  else if (method.type === "us_bank_account" && !method.isVerified) sendMicrodeposits(account, setup, method);
  else if (method.type === "card" && needsChallenge(setup, method)) {
    awaitCustomer(account, setup, {
      type: "challenge",
      returnUrl: params.use_stripe_sdk ? undefined : params.return_url,
    });
  } else completeSetup(account, setup, method);
  throwIfFailed(account, setup);
  return setup;
}

export function completeSetup(account: Account, setup: SetupRecord, method: MethodRecord): void {
  saveForFutureUse(account, method, setup.customer);
  setup.status = "succeeded";
  saveIntent(account, setup, "setup_intent.succeeded");
}
