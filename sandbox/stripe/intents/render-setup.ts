import type Stripe from "stripe";
import type { Account } from "../core/account";
import type { SetupRecord } from "../core/records";
import { renderLastError, renderSharedFields } from "./render";

export function renderSetup(account: Account, setup: SetupRecord): Stripe.SetupIntent {
  const { card, us_bank_account: bank } = setup.options ?? {};
  return Object.assign(renderSharedFields(account, setup), {
    object: "setup_intent" as const,
    cancellation_reason: setup.cancellationReason ?? null,
    last_setup_error: renderLastError(account, setup),
    latest_attempt: null,
    mandate: setup.mandate ?? null,
    payment_method_options: {
      card: {
        mandate_options: null,
        network: null,
        request_three_d_secure: card?.request_three_d_secure ?? "automatic",
      },
      us_bank_account: bank,
    },
    single_use_mandate: null,
    status: setup.status,
    usage: setup.usage,
  });
}
