// What a refund or credit does to the balances. Stripe keeps its fee. The caller saves the refund.
import type { Account } from "../core/account";
import { PLATFORM } from "../core/money-records";
import type { CreditRecord, RefundRecord } from "../core/records";
import { reverseTransfer } from "./transfer-funds";
import { availabilityOf, isDebit } from "./charge-funds";

export function postRefund(account: Account, refund: RefundRecord | CreditRecord, at = account.clock.now()): void {
  const charge = refund.object === "refund" ? account.charges.get(refund.charge) : undefined;
  const availableOn = charge && availabilityOf(account, charge);
  refund.transaction = account.balances.post({
    owner: PLATFORM,
    type: charge && isDebit(account, charge) ? "payment_refund" : "refund",
    amount: -refund.amount,
    source: refund.id,
    created: at,
    availableOn,
  }).id;
  if (refund.object === "refund" && refund.reversesTransfer) reverseTransfer(account, refund, at, availableOn);
}

/** The money returns to the platform, even if the refund took it from a connected account. */
export function postFailedRefund(
  account: Account,
  refund: RefundRecord | CreditRecord,
  at = account.clock.now(),
): void {
  const refunded = account.balances.transactions.find(refund.transaction);
  if (!refunded) return;
  refund.failureTransaction = account.balances.post({
    owner: PLATFORM,
    type: "refund_failure",
    amount: refund.amount,
    source: refund.id,
    created: at,
    availableOn: refunded.availableOn,
  }).id;
}
