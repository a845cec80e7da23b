// What happens to a balance without a call from the gateway.
import { z } from "zod";
import type { Account } from "../core/account";
import type { PayoutRecord, TransactionRecord } from "../core/money-records";
import { invalidRequest } from "../errors";
import { failPayout } from "./lifecycle";
import { FAILURE_CODES } from "./render";
import { ownerOf } from "../balances/owners";

const MAX_CENTS = 99_999_999;

export const payoutFailure = z.strictObject({
  /** The account's latest payout when left out. */
  payout: z.string().optional(),
  account: z.string().optional(),
  failureCode: z.enum(FAILURE_CODES).default("account_closed"),
});

export const outsideTransaction = z.strictObject({
  amount: z.number().int().min(-MAX_CENTS).max(MAX_CENTS),
  /** Any name, so that one can play a type that Stripe has yet to invent. */
  type: z.string().min(1).max(100).default("adjustment"),
  description: z.string().max(500).optional(),
  account: z.string().optional(),
});

export type PayoutFailure = z.output<typeof payoutFailure>;
export type OutsideTransaction = z.output<typeof outsideTransaction>;

export function failChosenPayout(account: Account, choice: PayoutFailure): PayoutRecord {
  const payout = choice.payout
    ? account.payouts.get(choice.payout)
    : account.payouts.candidates("owner", ownerOf(account, choice.account)).at(-1);
  if (!payout) throw invalidRequest("This account has had no payout. Take a payment, and move the clock 3 days.");
  return failPayout(account, payout, choice.failureCode);
}

export function postFromOutside(account: Account, { account: id, ...terms }: OutsideTransaction): TransactionRecord {
  return account.balances.post({ owner: ownerOf(account, id), ...terms });
}
