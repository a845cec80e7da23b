import type Stripe from "stripe";
import type { Account } from "../core/account";
import type { BankAccountRecord, IntentRecord, MandateRecord } from "../core/records";
import { invalidRequest, missingParameter } from "../errors";
import type { SharedParams } from "./params";

type Params = Pick<SharedParams, "mandate_data"> & { mandate?: string };

/** Checks that the account can be debited, and gives the mandate that allows it: a new, unsaved one or an earlier one. */
export function mandateFor(
  account: Account,
  intent: IntentRecord,
  bankAccount: BankAccountRecord,
  params: Params,
  singleUseAmount?: number,
): MandateRecord {
  checkBankAccount(intent, bankAccount);
  const acceptance = params.mandate_data?.customer_acceptance;
  if (!acceptance) return earlierMandate(account, intent, bankAccount, params.mandate);
  const isOnPaper = intent.options?.us_bank_account?.mandate_options?.collection_method === "paper";
  const param = "mandate_data[customer_acceptance][online]";
  if (acceptance.type === "online" && !acceptance.online) throw missingParameter(param);
  if (acceptance.type === "offline" && acceptance.online) {
    throw invalidRequest("An offline acceptance cannot have online details.", { param });
  }
  if (acceptance.type === "online" && isOnPaper) {
    throw invalidRequest("A mandate collected on paper needs an offline acceptance.", { param: "mandate_data" });
  }
  // A debit that was agreed neither online nor on paper was agreed by phone.
  const isByPhone = intent.object === "payment_intent" && acceptance.type === "offline" && !isOnPaper;
  if (isByPhone && !account.features.telDebits) {
    throw invalidRequest("This account cannot take debits that were authorized by telephone (TEL).", {
      param: "mandate_data[customer_acceptance][type]",
    });
  }
  if (isByPhone && singleUseAmount === undefined) {
    throw invalidRequest("An authorization by telephone (TEL) covers a single debit, and cannot save the account.", {
      param: "setup_future_usage",
    });
  }
  return {
    ...account.stamp("mandate"),
    object: "mandate",
    method: bankAccount.id,
    status: bankAccount.isVerified ? "active" : "pending",
    acceptedAt: acceptance.accepted_at ?? account.clock.now(),
    online: acceptance.online,
    isOnPaper,
    singleUseAmount,
    onBehalfOf: intent.onBehalfOf,
  };
}

export function adoptMandate(
  account: Account,
  intent: IntentRecord,
  bankAccount: BankAccountRecord,
  mandate: MandateRecord,
): void {
  intent.mandate = account.mandates.save(mandate).id;
  if (mandate.singleUseAmount === undefined) account.methods.save(Object.assign(bankAccount, { mandate: mandate.id }));
}

export function setMandateStatus(account: Account, id: string | undefined, status: MandateRecord["status"]): void {
  const mandate = account.mandates.find(id);
  if (!mandate || mandate.status === status) return;
  const previous = { status: mandate.status };
  mandate.status = status;
  account.events.emit("mandate.updated", account.mandates.save(mandate), previous);
}

export function renderMandate(mandate: MandateRecord): Stripe.Mandate {
  const { online, singleUseAmount: amount } = mandate;
  return {
    id: mandate.id,
    object: "mandate",
    customer_acceptance: {
      accepted_at: mandate.acceptedAt,
      ...(online ? { type: "online", online } : { type: "offline", offline: {} }),
    },
    livemode: false,
    on_behalf_of: mandate.onBehalfOf,
    payment_method: mandate.method,
    payment_method_details: {
      type: "us_bank_account",
      us_bank_account: mandate.isOnPaper ? { collection_method: "paper" } : {},
    },
    status: mandate.status,
    ...(amount
      ? { type: "single_use", single_use: { amount, currency: "usd" } }
      : { type: "multi_use", multi_use: {} }),
  };
}

function checkBankAccount(intent: IntentRecord, bankAccount: BankAccountRecord): void {
  const param = "payment_method";
  if (!bankAccount.isVerified && intent.options?.us_bank_account?.verification_method === "instant") {
    throw invalidRequest("A bank account given by its numbers cannot be verified instantly.", {
      code: "bank_account_unverified",
      param,
    });
  }
}

function earlierMandate(
  account: Account,
  intent: IntentRecord,
  bankAccount: BankAccountRecord,
  id?: string,
): MandateRecord {
  const mandate = id ? account.mandates.get(id, "mandate") : account.mandates.find(bankAccount.mandate);
  if (!mandate || intent.object === "setup_intent") {
    throw invalidRequest("A us_bank_account needs a mandate. Provide `mandate_data`.", {
      code: "parameter_missing",
      param: "mandate_data",
    });
  }
  const isUsable =
    mandate.status === "active" &&
    mandate.method === bankAccount.id &&
    mandate.singleUseAmount === undefined &&
    (mandate.onBehalfOf === undefined || mandate.onBehalfOf === intent.onBehalfOf);
  if (isUsable) return mandate;
  throw invalidRequest("The mandate is inactive, or does not cover this debit. Provide new `mandate_data`.", {
    code: "payment_intent_mandate_invalid",
    param: "mandate",
  });
}
