import { z } from "zod";
import type { Account } from "../core/account";
import type { DisputeRecord } from "../core/records";
import { invalidRequest } from "../errors";
import { escalateInquiry, isInquiry, isOpen, openDispute } from "./lifecycle";

/** What a bank can do that no test card does. */
export const outsideDispute = z.strictObject({
  paymentIntent: z.string(),
  amount: z.int().positive().optional(),
  reason: z.string().min(1).default("general"),
  kind: z.enum(["chargeback", "inquiry", "final"]).default("chargeback"),
});
export type OutsideDispute = z.output<typeof outsideDispute>;

/** A chargeback of a charge that has an open inquiry escalates that inquiry. */
export function disputeFromOutside(account: Account, { paymentIntent, ...terms }: OutsideDispute): DisputeRecord {
  const charge = account.charges.find(account.payments.get(paymentIntent).charge);
  if (charge?.status !== "succeeded" || charge.captured === 0)
    throw invalidRequest(`${paymentIntent} has taken no money, so it cannot be disputed.`);
  if (terms.amount && terms.amount > charge.captured)
    throw invalidRequest(`amount must be at most the ${charge.captured} cents that were captured.`);
  const earlier = account.disputes.find(charge.dispute);
  if (!earlier) return openDispute(account, charge, terms);
  if (!isInquiry(earlier) || !isOpen(earlier) || terms.kind !== "chargeback")
    throw invalidRequest(`${paymentIntent} is disputed already.`);
  earlier.amount = terms.amount ?? earlier.amount;
  escalateInquiry(account, earlier);
  return earlier;
}
