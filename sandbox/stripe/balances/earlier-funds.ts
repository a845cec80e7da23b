import type { Account } from "../core/account";
import { postCharge } from "./charge-funds";
import { postReinstatement, postWithdrawal } from "./dispute-funds";
import { postFailedRefund, postRefund } from "./refund-funds";

/**
 * A data folder from before the sandbox kept balances has charges but no transactions. This posts them, each at the
 * time of its object, and the next payout takes them.
 */
export function postEarlierFunds(account: Account): void {
  if (account.balances.transactions.all.length > 0) return;
  const earlier = [account.charges.all, account.refunds.all, account.credits.all, account.disputes.all].flat();
  for (const record of earlier.sort((a, b) => a.created - b.created)) {
    const at = record.created;
    if (record.object === "charge") {
      postCharge(account, record, at);
      if (record.transaction) account.charges.save(record);
    } else if (record.object === "dispute") {
      if (!record.status.startsWith("warning_")) postWithdrawal(account, record, at);
      if (record.status === "won") postReinstatement(account, record, at);
    } else {
      if (record.object === "refund") {
        record.reversesTransfer ??= record.reversal !== undefined;
        account.refunds.save(record);
        if (account.charges.get(record.charge).status !== "succeeded") continue;
      } else account.credits.save(record);
      postRefund(account, record, at);
      if (record.status === "failed") postFailedRefund(account, record, at);
    }
  }
}
