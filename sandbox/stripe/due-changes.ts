import type { Account } from "./core/account";
import type { TimerKind } from "./core/timers";
import { decideDispute, openDispute } from "./disputes/lifecycle";
import { endMicrodeposits } from "./intents/customer-actions";
import { lapseHold } from "./payments/card-payment";
import { settleDebit } from "./payments/debit";
import { settleRepayment } from "./refunds/lifecycle";

const CHANGES: Record<TimerKind, (account: Account, id: string) => void> = {
  lapse_hold: (account, id) => lapseHold(account, account.payments.get(id)),
  settle_debit: (account, id) => settleDebit(account, account.payments.get(id)),
  end_microdeposits: (account, id) => endMicrodeposits(account, account.payments.find(id) ?? account.setups.get(id)),
  settle_refund: settleRepayment,
  open_dispute: (account, id) => openDispute(account, account.charges.get(id)),
  decide_dispute: (account, id) => decideDispute(account, account.disputes.get(id)),
};

/** Moves the processor's clock, by nothing if need be, and makes every change that falls due. */
export function makeDueChanges(account: Account, advanceMs = 0): void {
  account.timers.advance(advanceMs, ({ kind, subject }) => CHANGES[kind](account, subject));
  account.store.commit();
}
