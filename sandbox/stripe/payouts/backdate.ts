// Gives a new sandbox a past, so that the demo month has had its payouts.
import { z } from "zod";
import { availableAfter } from "../balances/charge-funds";
import { originOf } from "../balances/transfer-parts";
import type { Account } from "../core/account";
import { DAY_SECONDS, startOfDay } from "../core/clock";
import type { TransactionRecord } from "../core/money-records";
import { draftDailyPayout } from "./create";
import { newTraceId } from "./lifecycle";

const MAX_AGE_SECONDS = 400 * DAY_SECONDS;

/** Unix times by the id of a payment intent, refund, credit or dispute. What has none takes its payment's. */
export const backdating = z.strictObject({ times: z.record(z.string(), z.number().int()) });
export type Backdating = z.output<typeof backdating>;

/** Moves balance transactions back, and pays out each day since, with no events. It does nothing after a first payout. */
export function backdate(account: Account, { times }: Backdating): { payouts: number } {
  const { balances, clock, payouts } = account;
  if (payouts.all.length > 0) return { payouts: 0 };
  const timesById = new Map(Object.entries(times));
  for (const row of balances.transactions.all) moveBack(account, row, timesById);
  balances.transactions.sortByTime();

  const owners = new Set(balances.transactions.all.map((row) => row.owner));
  const now = clock.now();
  const firstDay = startOfDay(balances.transactions.all[0]?.created ?? now);
  for (let midnight = firstDay + DAY_SECONDS; midnight <= now; midnight += DAY_SECONDS) {
    for (const owner of owners) {
      const payout = clock.asOf(midnight, () => draftDailyPayout(account, owner));
      if (payout) payouts.save({ ...payout, status: "paid", traceId: newTraceId() });
    }
  }
  balances.transactions.sortByTime();
  return { payouts: payouts.all.length };
}

function moveBack(account: Account, row: TransactionRecord, times: Map<string, number>): void {
  const id = row.source ?? "";
  const origin = originOf(account, id) ?? account.disputes.find(id) ?? account.credits.find(id);
  if (!origin) return;
  const timeOf = (key: string): number | undefined => {
    const time = times.get(key);
    return time === undefined ? time : Math.min(Math.max(time, row.created - MAX_AGE_SECONDS), row.created);
  };
  const paidAt = origin.object === "credit" ? undefined : timeOf(origin.payment);
  row.created = timeOf(origin.id) ?? paidAt ?? row.created;
  if (origin.object === "dispute" || origin.object === "credit") row.availableOn = row.created;
  else if (paidAt !== undefined) row.availableOn = Math.max(row.created, availableAfter(paidAt));
}
