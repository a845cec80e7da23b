// What a customer does while an intent waits for them: pass 3-D Secure, or confirm micro-deposits.
import type { z } from "zod";
import type { Account } from "./core/account";
import type { BankAccountRecord, CardRecord, IntentRecord } from "./core/records";
import { invalidRequest, wrongState } from "./errors";
import { chargeCard } from "./payments/card-payment";
import { startDebit } from "./payments/debit";
import { completeSetup } from "./setups/confirm";
import { setMandateStatus } from "./intents/mandates";
import type { verificationParams } from "./intents/params";
import { failAttempt, saveIntent, stopWaiting, throwIfFailed, unexpectedState } from "./intents/transitions";

type Answer = z.output<typeof verificationParams>;

const TEST_ANSWERS = new Map([
  ["32+45", "right"],
  ["SM11AA", "right"],
  ["10+11", "exceeds_tries"],
  ["SM33CC", "exceeds_tries"],
  ["40+41", "times_out"],
  ["SM44DD", "times_out"],
]);
const MAX_TRIES = { amounts: 3, descriptor_code: 10 };

export function endChallenge(account: Account, intent: IntentRecord, outcome: "approve" | "fail"): void {
  if (intent.action?.type !== "challenge") {
    throw unexpectedState(account, intent, `No 3-D Secure challenge is open: the status is ${intent.status}.`);
  }
  const isPayment = intent.object === "payment_intent";
  if (outcome === "fail")
    return failAttempt(account, intent, isPayment ? "payment_challenge_failed" : "setup_challenge_failed");
  const card = account.methods.get(intent.method ?? "") as CardRecord;
  stopWaiting(account, intent);
  if (isPayment) chargeCard(account, intent, card, true);
  else completeSetup(account, intent, Object.assign(card, { isAuthenticated: true as const }));
}

export function verifyMicrodeposits(account: Account, intent: IntentRecord, answer: Answer): IntentRecord {
  const verdict = TEST_ANSWERS.get(answerKey(answer));
  const { action } = intent;
  if (action?.type !== "microdeposits") {
    throw unexpectedState(account, intent, `No micro-deposits await verification: the status is ${intent.status}.`);
  }
  const bankAccount = bankAccountOf(account, intent);
  const param = answer.amounts ? "amounts" : "descriptor_code";
  if (bankAccount.behavior === "failMicrodeposits" || verdict === "times_out") endMicrodeposits(account, intent);
  else if (verdict === "right") acceptBankAccount(account, intent, bankAccount);
  else if (verdict === "exceeds_tries" || ++action.failedTries >= MAX_TRIES[param]) {
    failAttempt(account, intent, "microdeposits_exceeded");
  } else {
    saveIntent(account, intent);
    const left = MAX_TRIES[param] - action.failedTries;
    throw wrongState(`That does not match what was sent to the bank account. Attempts remaining: ${left}.`, {
      code: `payment_method_microdeposit_verification_${param}_mismatch`,
      param,
    });
  }
  throwIfFailed(account, intent);
  return intent;
}

/** The deposits came back from the bank, or nobody confirmed them in time. */
export function endMicrodeposits(account: Account, intent: IntentRecord): void {
  if (intent.action?.type !== "microdeposits") return;
  const hasBounced = bankAccountOf(account, intent).behavior === "failMicrodeposits";
  failAttempt(account, intent, hasBounced ? "microdeposits_failed" : "microdeposits_timed_out");
}

function acceptBankAccount(account: Account, intent: IntentRecord, bankAccount: BankAccountRecord): void {
  account.methods.save(Object.assign(bankAccount, { isVerified: true }));
  setMandateStatus(account, intent.mandate, "active");
  stopWaiting(account, intent);
  if (intent.object === "payment_intent") startDebit(account, intent, bankAccount);
  else completeSetup(account, intent, bankAccount);
}

function bankAccountOf(account: Account, intent: IntentRecord): BankAccountRecord {
  return account.methods.get(intent.method ?? "") as BankAccountRecord;
}

function answerKey({ amounts, descriptor_code: code }: Answer): string {
  if (Boolean(amounts) === Boolean(code)) throw invalidRequest("Provide either `amounts` or `descriptor_code`.");
  if (amounts && amounts.length !== 2) {
    throw invalidRequest("Provide exactly two amounts, in cents.", {
      code: "payment_method_microdeposit_verification_amounts_invalid",
      param: "amounts",
    });
  }
  return amounts ? amounts.toSorted((a, b) => a - b).join("+") : (code ?? "").toUpperCase();
}
