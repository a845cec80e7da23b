import { standingOf } from "../balances/owners";
import type { Account } from "../core/account";
import { DAY_SECONDS } from "../core/clock";
import { randomText } from "../core/ids";
import type { PayoutRecord } from "../core/money-records";
import { wrongState } from "../errors";

/** How long a payout is pending, and then how long it is in transit. */
const STEP_SECONDS = 60;

export function newTraceId(): string {
  return randomText(15).toUpperCase();
}

export function startPayout(account: Account, payout: PayoutRecord): PayoutRecord {
  account.timers.set("advance_payout", payout.id, STEP_SECONDS);
  account.events.emit("payout.created", account.payouts.save(payout));
  return payout;
}

/** Takes the next step: to the bank, into the bank account, and last to a trace id that came late. */
export function advancePayout(account: Account, payout: PayoutRecord): void {
  if (payout.status === "pending") {
    account.timers.set("advance_payout", payout.id, STEP_SECONDS);
    return changeStatus(account, payout, "in_transit");
  }
  const lateDays = payout.status === "in_transit" && standingOf(account, payout.owner).traceIdDays;
  if (lateDays) account.timers.set("advance_payout", payout.id, lateDays * DAY_SECONDS);
  else payout.traceId = newTraceId();
  if (payout.status === "in_transit") return changeStatus(account, payout, "paid");
  const previous = { trace_id: { status: "pending", value: null } };
  account.events.emit("payout.updated", account.payouts.save(payout), previous);
}

/** A bank can return a payout even after it was paid. */
export function failPayout(account: Account, payout: PayoutRecord, code: string): PayoutRecord {
  if (payout.failureTransaction) throw wrongState(`Payout ${payout.id} has the status ${payout.status} already.`);
  payout.failureCode = code;
  return undo(account, payout, "failed");
}

export function cancelPayout(account: Account, payout: PayoutRecord): PayoutRecord {
  if (payout.isAutomatic || payout.status !== "pending") {
    throw wrongState("Only a manual payout that is still pending can be canceled.");
  }
  return undo(account, payout, "canceled");
}

function undo(account: Account, payout: PayoutRecord, status: "failed" | "canceled"): PayoutRecord {
  account.timers.clear("advance_payout", payout.id);
  payout.failureTransaction = account.balances.post({
    owner: payout.owner,
    type: status === "failed" ? "payout_failure" : "payout_cancel",
    amount: payout.amount,
    source: payout.id,
  }).id;
  changeStatus(account, payout, status);
  return payout;
}

function changeStatus(
  account: Account,
  payout: PayoutRecord,
  status: Exclude<PayoutRecord["status"], "pending">,
): void {
  const previous = { status: payout.status };
  payout.status = status;
  account.events.emit("payout.updated", account.payouts.save(payout), previous);
  if (payout.isAutomatic && previous.status === "pending")
    account.events.emit("payout.reconciliation_completed", payout);
  if (status !== "in_transit") account.events.emit(`payout.${status}`, payout);
}
