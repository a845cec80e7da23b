import { z } from "zod";
import { postCharge } from "../balances/charge-funds";
import { latestCharge } from "../charges/create";
import type { Account } from "../core/account";
import type { ChargeRecord } from "../core/records";
import { invalidRequest } from "../errors";

export const paymentCopies = z.strictObject({
  paymentIntent: z.string(),
  copies: z.array(
    z.strictObject({
      id: z.string().regex(/^pi_\w+$/),
      amount: z.number().int().min(1).max(99_999_999),
      metadata: z.record(z.string(), z.string()),
    }),
  ),
});
export type PaymentCopies = z.output<typeof paymentCopies>;

/** Fills the balance quickly, for a payout of many rows. The copies send no events, unless they make transfers. */
export function copyPayment(account: Account, { paymentIntent, copies }: PaymentCopies): { copied: number } {
  const original = account.payments.get(paymentIntent);
  if (original.status !== "succeeded") throw invalidRequest("Only a payment that has succeeded can be copied.");
  const { method, customer } = latestCharge(account, original);
  const fresh = copies.filter(({ id }) => !account.payments.find(id));
  for (const { id, amount, metadata } of fresh) {
    const stamp = account.stamp("ch");
    const own = { id, created: stamp.created, seq: undefined, charge: stamp.id };
    account.payments.save({ ...original, ...own, amount, received: amount, metadata });
    const charge: ChargeRecord = {
      ...stamp,
      object: "charge",
      status: "succeeded",
      payment: id,
      method,
      customer,
      amount,
      captured: amount,
      refunded: 0,
      metadata,
    };
    postCharge(account, charge);
    account.charges.save(charge);
  }
  return { copied: fresh.length };
}
