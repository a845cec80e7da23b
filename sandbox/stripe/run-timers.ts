import type { Account } from "./core/account";
import type { TimerKind } from "./core/timers";
import { decideDispute, openDispute } from "./disputes/lifecycle";
import { endMicrodeposits } from "./customer-actions";
import { expireHold } from "./payments/card-payment";
import { settleDebit } from "./payments/debit";
import { payOut } from "./payouts/create";
import { advancePayout } from "./payouts/lifecycle";
import { warnOfFraud } from "./radar/lifecycle";
import { settleRefundOrCredit } from "./refunds/lifecycle";

const TIMER_ACTIONS: Record<TimerKind, (account: Account, id: string) => void> = {
  lapse_hold: (account, id) => expireHold(account, account.payments.get(id)),
  settle_debit: (account, id) => settleDebit(account, account.payments.get(id)),
  end_microdeposits: (account, id) => endMicrodeposits(account, account.payments.find(id) ?? account.setups.get(id)),
  pay_out: payOut,
  advance_payout: (account, id) => advancePayout(account, account.payouts.get(id)),
  settle_refund: settleRefundOrCredit,
  warn_of_fraud: (account, id) => warnOfFraud(account, account.charges.get(id)),
  open_dispute: (account, id) => openDispute(account, account.charges.get(id)),
  decide_dispute: (account, id) => decideDispute(account, account.disputes.get(id)),
};

/** Advances the processor's clock by `advanceMs`, and runs every timer that is due by then. */
export function runDueTimers(account: Account, advanceMs = 0): void {
  account.timers.advance(advanceMs, ({ kind, subject }) => TIMER_ACTIONS[kind](account, subject));
  account.store.commit();
}
