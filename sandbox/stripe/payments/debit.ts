import { postCharge } from "../balances/charge-funds";
import { createCharge, latestCharge } from "../charges/create";
import type { Account } from "../core/account";
import { HOUR_SECONDS } from "../core/clock";
import type { BankAccountRecord, ChargeRecord, PaymentRecord } from "../core/records";
import { setMandateStatus } from "../intents/mandates";
import { failAttempt, saveIntent, unexpectedState } from "../intents/transitions";
import { saveForFutureUse } from "../methods/attachment";
import type { DeclineName } from "../test-data/declines";
import type { BankBehavior } from "../test-data/test-bank-accounts";
import { resolveHeldRefunds } from "../refunds/lifecycle";
import { completePayment } from "./card-payment";
import { savesMethod } from "./terms";

const SETTLEMENT_SECONDS = 3;
/** After this a debit has gone to the bank, and can no longer be canceled. */
const SUBMISSION_SECONDS = HOUR_SECONDS;

const FAILURES: Partial<Record<BankBehavior, { decline: DeclineName; blocked?: BankAccountRecord["blocked"] }>> = {
  insufficientFunds: { decline: "bank_insufficient_funds" },
  accountClosed: { decline: "account_closed", blocked: { network_code: "R02", reason: "bank_account_closed" } },
  noAccount: { decline: "no_account", blocked: { network_code: "R03", reason: "bank_account_invalid_details" } },
  debitNotAuthorized: {
    decline: "debit_not_authorized",
    blocked: { network_code: "R10", reason: "debit_not_authorized" },
  },
};

export function startDebit(account: Account, payment: PaymentRecord, bankAccount: BankAccountRecord): void {
  if (savesMethod(payment, bankAccount)) saveForFutureUse(account, bankAccount, payment.customer);
  createCharge(account, payment, "pending", { mandate: payment.mandate });
  if (bankAccount.behavior !== "processing") account.timers.set("settle_debit", payment.id, SETTLEMENT_SECONDS);
  payment.status = "processing";
  saveIntent(account, payment, "payment_intent.processing");
}

export function settleDebit(account: Account, payment: PaymentRecord): void {
  const charge = latestCharge(account, payment);
  const bankAccount = account.methods.get(charge.method) as BankAccountRecord;
  const failure = FAILURES[bankAccount.behavior];
  if (!failure) {
    endCharge(account, Object.assign(charge, { captured: charge.amount }), "succeeded");
    return completePayment(account, payment, charge);
  }
  endCharge(account, Object.assign(charge, { decline: failure.decline }), "failed");
  if (failure.blocked) {
    bankAccount.blocked = failure.blocked;
    account.events.emit("payment_method.automatically_updated", account.methods.save(bankAccount));
    for (const mandate of [charge.mandate, bankAccount.mandate]) setMandateStatus(account, mandate, "inactive");
  }
  failAttempt(account, payment, failure.decline, charge.id);
}

/** Takes back a debit that is under way, or throws when it is too late. */
export function withdrawDebit(account: Account, payment: PaymentRecord): void {
  const charge = latestCharge(account, payment);
  if (account.clock.now() >= charge.created + SUBMISSION_SECONDS) {
    throw unexpectedState(
      account,
      payment,
      "This PaymentIntent could not be canceled: its debit has gone to the bank.",
    );
  }
  account.timers.clear("settle_debit", payment.id);
  endCharge(account, charge, "failed");
}

function endCharge(account: Account, charge: ChargeRecord, status: "succeeded" | "failed"): void {
  charge.status = status;
  postCharge(account, charge);
  account.events.emit(`charge.${status}`, account.charges.save(charge));
  resolveHeldRefunds(account, charge);
}
