import { z } from "zod";
import { standingOf } from "../balances/owners";
import type { Account } from "../core/account";
import { netOf } from "../core/balances";
import { DAY_SECONDS, startOfDay } from "../core/clock";
import { mergeMetadata, metadataParam } from "../core/metadata";
import type { Owner, PayoutRecord, TransactionRecord } from "../core/money-records";
import { wrongState } from "../errors";
import { checkAmount, currency, integer, text } from "../requests/params";
import { startPayout } from "./lifecycle";

export const payoutParams = z.strictObject({
  amount: integer,
  currency,
  description: text.optional(),
  metadata: metadataParam,
});

export function payOut(account: Account, owner: Owner): void {
  const payout = draftDailyPayout(account, owner);
  if (payout) startPayout(account, payout);
  const { available, pending } = account.balances.of(owner);
  // Rows that cancel out wait for the next posting, which plans a payout again.
  if (netOf(available) !== 0 || pending.length > 0) account.balances.planPayout(owner);
}

/** Takes what is available. A negative balance waits for the pending money, or debits the bank if that is too little. */
export function draftDailyPayout(account: Account, owner: Owner): PayoutRecord | undefined {
  const { balances } = account;
  for (const row of balances.of(owner).available) postponeIfUnsettled(account, row);
  const { available, pending } = balances.of(owner);
  const amount = netOf(available);
  const isDue = amount > 0 || (amount < 0 && amount + netOf(pending) < 0);
  if (!isDue || standingOf(account, owner).manualPayouts) return undefined;
  return draftPayout(account, owner, { amount, description: "STRIPE PAYOUT" }, available);
}

export function createManualPayout(
  account: Account,
  params: z.output<typeof payoutParams>,
  owner: Owner,
): PayoutRecord {
  const amount = checkAmount(params.amount, 1);
  if (amount > netOf(account.balances.of(owner).available)) {
    throw wrongState("You have insufficient funds in your Stripe account for this payout.", {
      code: "balance_insufficient",
    });
  }
  const metadata = mergeMetadata(undefined, params.metadata);
  return startPayout(account, draftPayout(account, owner, { amount, description: params.description, metadata }));
}

/** A manual payout has no rows: its own transaction stays in the balance, and the next automatic payout lists it. */
function draftPayout(
  account: Account,
  owner: Owner,
  terms: Pick<PayoutRecord, "amount" | "description" | "metadata">,
  rows?: TransactionRecord[],
): PayoutRecord {
  const stamp = account.stamp("po");
  if (rows) account.balances.markPaidOut(owner, rows, stamp.id);
  const transaction = account.balances.post({
    owner,
    type: "payout",
    amount: -terms.amount,
    source: stamp.id,
    description: terms.description,
    payout: rows && stamp.id,
  });
  return {
    ...stamp,
    ...terms,
    object: "payout",
    owner,
    status: "pending",
    isAutomatic: rows !== undefined,
    transaction: transaction.id,
  };
}

/** A debit that is still under way is not paid out. */
function postponeIfUnsettled(account: Account, row: TransactionRecord): void {
  if (row.type !== "payment" || account.charges.find(row.source)?.status !== "pending") return;
  row.availableOn = startOfDay(account.clock.now()) + DAY_SECONDS;
  account.balances.transactions.save(row);
}
