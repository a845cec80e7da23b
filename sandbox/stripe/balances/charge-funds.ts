// What a charge does to the balances. Each function changes the charge, and leaves saving it to the caller.
import type { Account } from "../core/account";
import { DAY_SECONDS, startOfDay } from "../core/clock";
import { PLATFORM } from "../core/money-records";
import type { ChargeRecord } from "../core/records";
import { transferCharge } from "./transfer-funds";

const DAYS_UNTIL_AVAILABLE = 2;

const cardFee = (cents: number): number => Math.round((cents * 29) / 1000) + 30;
const debitFee = (cents: number): number => Math.min(Math.round((cents * 8) / 1000), 500);

export function availableAfter(chargedAt: number): number {
  return startOfDay(chargedAt) + DAYS_UNTIL_AVAILABLE * DAY_SECONDS;
}

export function isDebit(account: Account, charge: ChargeRecord): boolean {
  return account.methods.get(charge.method).type === "us_bank_account";
}

/** What follows from a charge is never available before the charge itself. */
export function availabilityOf(account: Account, charge: ChargeRecord): number | undefined {
  return account.balances.transactions.find(charge.transaction)?.availableOn;
}

/** Call it whenever a charge starts, is captured or ends. A card counts from its capture, and a debit from its start. */
export function postCharge(account: Account, charge: ChargeRecord, at = account.clock.now()): void {
  if (charge.status === "failed") return takeBackFailedDebit(account, charge, at);
  const amount = charge.status === "pending" ? charge.amount : charge.captured;
  if (amount === 0) return;
  const byBank = isDebit(account, charge);
  charge.transaction ??= account.balances.post({
    owner: PLATFORM,
    type: byBank ? "payment" : "charge",
    amount,
    fee: byBank ? debitFee(amount) : cardFee(amount),
    source: charge.id,
    description: account.payments.get(charge.payment).description,
    created: at,
    availableOn: availableAfter(at),
  }).id;
  if (charge.status === "succeeded") transferCharge(account, charge, at, availabilityOf(account, charge));
}

function takeBackFailedDebit(account: Account, charge: ChargeRecord, at: number): void {
  const paid = account.balances.transactions.find(charge.transaction);
  if (!paid) return;
  charge.failureTransaction = account.balances.post({
    owner: PLATFORM,
    type: "payment_failure_refund",
    amount: -paid.amount,
    fee: -paid.fee,
    source: charge.id,
    created: at,
    availableOn: paid.availableOn,
  }).id;
}
