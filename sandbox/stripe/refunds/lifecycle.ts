// Refunds and credits settle alike, as their payment method decides.
import type { Account } from "../core/account";
import type { ChargeRecord, CreditRecord, RefundRecord } from "../core/records";

type Repayment = RefundRecord | CreditRecord;

const SETTLEMENT_SECONDS = 3;

/** Saves a new refund or credit. A refund of a debit that is still under way is held until the debit ends. */
export function startRepayment(account: Account, repayment: Repayment, isHeld = false): void {
  const method = account.methods.get(repayment.method);
  const behavior = method.type === "card" ? method.behavior?.refund : "pending";
  repayment.status = behavior === "pending" ? "pending" : "succeeded";
  if (behavior && !isHeld) account.timers.set("settle_refund", repayment.id, SETTLEMENT_SECONDS);
  save(account, repayment, "created");
}

/** A pending one succeeds; one that has succeeded and still has a timer is on the card whose refunds fail. */
export function settleRepayment(account: Account, id: string): void {
  const repayment = account.refunds.find(id) ?? account.credits.get(id);
  if (repayment.status === "succeeded") return fail(account, repayment, "expired_or_canceled_card");
  repayment.status = "succeeded";
  save(account, repayment, "updated", { status: "pending" });
}

export function resolveHeldRefunds(account: Account, charge: ChargeRecord): void {
  for (const refund of account.refunds.candidates("payment", charge.payment)) {
    if (refund.charge !== charge.id || refund.status !== "pending") continue;
    if (charge.status === "succeeded") account.timers.set("settle_refund", refund.id, SETTLEMENT_SECONDS);
    else fail(account, refund, "declined");
  }
}

function fail(account: Account, repayment: Repayment, reason: string): void {
  const previous = { status: repayment.status };
  repayment.status = "failed";
  repayment.failureReason = reason;
  if (repayment.object === "refund") {
    const charge = account.charges.get(repayment.charge);
    charge.refunded -= repayment.amount;
    account.charges.save(charge);
  }
  save(account, repayment, "updated", previous);
  account.events.emit(`${repayment.object}.failed`, repayment);
}

function save(account: Account, repayment: Repayment, change: "created" | "updated", previous?: object): void {
  account.events.emit(`${repayment.object}.${change}`, repayment, previous);
  if (repayment.object === "credit") return void account.credits.save(repayment);
  account.refunds.save(repayment);
  if (change === "updated") account.events.emit("charge.refund.updated", repayment, previous);
}
