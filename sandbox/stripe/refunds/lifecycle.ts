// Refunds and credits settle alike, as their payment method decides.
import { postFailedRefund, postRefund } from "../balances/refund-funds";
import type { Account } from "../core/account";
import type { ChargeRecord, CreditRecord, RefundRecord } from "../core/records";

type RefundOrCredit = RefundRecord | CreditRecord;

const SETTLEMENT_SECONDS = 3;

/** Saves a new refund or credit. A refund of a debit that is still under way is held until the debit ends. */
export function startRefundOrCredit(account: Account, refund: RefundOrCredit, isHeld = false): void {
  const method = account.methods.get(refund.method);
  const behavior = method.type === "card" ? method.behavior?.refund : "pending";
  refund.status = behavior === "pending" ? "pending" : "succeeded";
  if (behavior && !isHeld) account.timers.set("settle_refund", refund.id, SETTLEMENT_SECONDS);
  if (!isHeld) postRefund(account, refund);
  save(account, refund, "created");
}

/** A pending refund now succeeds. One that has succeeded has a timer only on the `refundFail` test card, and now fails. */
export function settleRefundOrCredit(account: Account, id: string): void {
  const refund = account.refunds.find(id) ?? account.credits.get(id);
  if (refund.status === "succeeded") return fail(account, refund, "expired_or_canceled_card");
  refund.status = "succeeded";
  save(account, refund, "updated", { status: "pending" });
}

export function resolveHeldRefunds(account: Account, charge: ChargeRecord): void {
  for (const refund of account.refunds.candidates("payment", charge.payment)) {
    if (refund.charge !== charge.id || refund.status !== "pending") continue;
    if (charge.status === "succeeded") {
      postRefund(account, refund);
      account.timers.set("settle_refund", account.refunds.save(refund).id, SETTLEMENT_SECONDS);
    } else fail(account, refund, "declined");
  }
}

function fail(account: Account, refund: RefundOrCredit, reason: string): void {
  const previous = { status: refund.status };
  refund.status = "failed";
  refund.failureReason = reason;
  postFailedRefund(account, refund);
  if (refund.object === "refund") {
    const charge = account.charges.get(refund.charge);
    charge.refunded -= refund.amount;
    account.charges.save(charge);
  }
  save(account, refund, "updated", previous);
  account.events.emit(`${refund.object}.failed`, refund);
}

function save(account: Account, refund: RefundOrCredit, change: "created" | "updated", previous?: object): void {
  account.events.emit(`${refund.object}.${change}`, refund, previous);
  if (refund.object === "credit") return void account.credits.save(refund);
  account.refunds.save(refund);
  if (change === "updated") account.events.emit("charge.refund.updated", refund, previous);
}
