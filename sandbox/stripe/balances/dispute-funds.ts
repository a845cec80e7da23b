// What a dispute does to the platform's balance. A connected account keeps its transfer.
import type { Account } from "../core/account";
import { PLATFORM } from "../core/money-records";
import type { DisputeRecord } from "../core/records";

const DISPUTE_FEE = 1500;

/** Takes the disputed amount and the fee, saves the dispute and sends the event. */
export function withdrawFunds(account: Account, dispute: DisputeRecord): void {
  postWithdrawal(account, dispute);
  account.events.emit("charge.dispute.funds_withdrawn", dispute);
}

/** Gives back the disputed amount but not the fee, saves the dispute and sends the event. */
export function reinstateFunds(account: Account, dispute: DisputeRecord): void {
  postReinstatement(account, dispute);
  account.events.emit("charge.dispute.funds_reinstated", dispute);
}

export function postWithdrawal(account: Account, dispute: DisputeRecord, created?: number): void {
  const description = `Chargeback withdrawal for ${dispute.charge}`;
  adjust(account, dispute, { category: "dispute", amount: -dispute.amount, fee: DISPUTE_FEE, description, created });
}

export function postReinstatement(account: Account, dispute: DisputeRecord, created?: number): void {
  const description = `Chargeback reversal for ${dispute.charge}`;
  adjust(account, dispute, { category: "dispute_reversal", amount: dispute.amount, description, created });
}

function adjust(
  account: Account,
  dispute: DisputeRecord,
  terms: { category: string; amount: number; fee?: number; description: string; created?: number },
): void {
  const { id } = account.balances.post({ owner: PLATFORM, type: "adjustment", source: dispute.id, ...terms });
  dispute.transactions = [...(dispute.transactions ?? []), id];
  account.disputes.save(dispute);
}
