import { postCharge } from "../balances/charge-funds";
import type { Account } from "../core/account";
import type { ChargeRecord, PaymentRecord } from "../core/records";

/** Records an attempt to take the payment's amount, as the payment's latest charge. */
export function createCharge(
  account: Account,
  payment: PaymentRecord,
  status: ChargeRecord["status"],
  details: Partial<ChargeRecord>,
): ChargeRecord {
  const charge: ChargeRecord = {
    ...account.stamp("ch"),
    object: "charge",
    status,
    payment: payment.id,
    method: payment.method ?? "",
    customer: payment.customer,
    amount: payment.amount,
    captured: 0,
    refunded: 0,
    metadata: payment.metadata,
    ...details,
  };
  postCharge(account, charge);
  payment.charge = charge.id;
  account.events.emit(`charge.${status}`, account.charges.save(charge));
  return charge;
}

export function latestCharge(account: Account, payment: PaymentRecord): ChargeRecord {
  return account.charges.get(payment.charge ?? "");
}
