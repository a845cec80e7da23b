// A destination charge sends the whole amount to the connected account, which pays the application fee back out of it.
import type { Account } from "../core/account";
import { PLATFORM, type Share } from "../core/money-records";
import type { ChargeRecord, RefundRecord } from "../core/records";
import { partId, partOf } from "./transfer-parts";

export function transferCharge(account: Account, charge: ChargeRecord, created: number, availableOn?: number): void {
  const { transfer, applicationFee = 0 } = account.payments.get(charge.payment);
  if (!transfer) return;
  const amount = Math.min(transfer.amount ?? charge.captured, charge.captured);
  const fee = Math.min(applicationFee, amount);
  if (amount === 0) return;
  charge.transferred = {
    at: created,
    transfer: { amount, returned: 0, refunded: 0 },
    fee: { amount: fee, returned: 0, refunded: 0 },
  };
  const { balances, events } = account;
  const own = { owner: PLATFORM, created, availableOn };
  balances.post({ ...own, type: "transfer", amount: -amount, source: partId("transfer", charge) });
  const source = partId("destination_payment", charge);
  balances.post({ ...own, owner: transfer.destination, type: "payment", amount, fee, source });
  events.emit("transfer.created", partOf("transfer", charge));
  if (fee === 0) return;
  balances.post({ ...own, type: "application_fee", amount: fee, source: partId("application_fee", charge) });
  events.emit("application_fee.created", partOf("application_fee", charge));
}

export function reverseTransfer(account: Account, refund: RefundRecord, created: number, availableOn?: number): void {
  const charge = account.charges.get(refund.charge);
  const { transfer } = account.payments.get(charge.payment);
  if (!charge.transferred || !transfer) return;
  const amount = giveBack(charge.transferred.transfer, refund.amount, charge.captured);
  const fee = refund.returnsFee ? giveBack(charge.transferred.fee, refund.amount, charge.captured) : 0;
  account.charges.save(charge);
  if (amount === 0 && fee === 0) return;
  refund.reversed = { at: created, amount, fee };
  refund.reversal = partId("transfer_reversal", refund);
  const { balances, events } = account;
  const own = { owner: PLATFORM, created, availableOn };
  balances.post({ ...own, type: "transfer_refund", amount, source: refund.reversal });
  const source = partId("destination_refund", refund);
  balances.post({ ...own, owner: transfer.destination, type: "payment_refund", amount: -amount, fee: -fee, source });
  events.emit("transfer.reversed", partOf("transfer", charge));
  if (fee === 0) return;
  balances.post({ ...own, type: "application_fee_refund", amount: -fee, source: partId("fee_refund", refund) });
  events.emit("application_fee.refunded", partOf("application_fee", charge));
}

/** Rounds the running total and not each part, so that refunds of the whole charge give back the whole share. */
function giveBack(share: Share, refunded: number, captured: number): number {
  share.refunded = Math.min(share.refunded + refunded, captured);
  const cents = Math.round((share.amount * share.refunded) / captured) - share.returned;
  share.returned += cents;
  return cents;
}
