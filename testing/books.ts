import { randomUUID } from "node:crypto";
import { journalLines } from "@/server/finance/journal/lines";
import type { Context } from "@/server/platform/context";
import type { DayRange } from "@/server/platform/day-range";
import { dataOf, type MerchantClient } from "./merchant-client";

export const sumOf = <Row>(rows: Row[], field: keyof Row) => rows.reduce((sum, row) => sum + Number(row[field]), 0);

/** What the journal's export is made from. */
export async function journalOf(ctx: Context, booksId: string | null, days: DayRange = {}) {
  const lines = [];
  for await (const chunk of journalLines(ctx, booksId, days)) lines.push(...chunk);
  return lines;
}

/** Each account's debits less its credits. */
export async function trialBalance(ctx: Context, booksId: string | null) {
  const accounts: Record<string, number> = {};
  for (const { account, debit, credit } of await journalOf(ctx, booksId))
    accounts[account] = (accounts[account] ?? 0) + debit - credit;
  return accounts;
}

/** A merchant's newest payout, with its transactions from all pages. */
export async function newestPayout(merchant: MerchantClient) {
  const [payout] = dataOf(await merchant.get("/v2/payouts?limit=1"));
  const transactions: any[] = [];
  for (let path = `/v2/payouts/${payout.id}/transactions?limit=3`; path;) {
    const reply = await merchant.get(path);
    transactions.push(...dataOf(reply));
    path = reply.body.next;
  }
  return { ...payout, transactions };
}

/** An itemized payout of nothing, for a test that needs only a merchant's payout to exist. */
export async function storedPayout({ db, clock }: Context, merchantId: string) {
  const [id, createdAt] = [randomUUID(), clock.now()];
  const sums = { amount: 0, grossAmount: 0, feeAmount: 0, refundAmount: 0, disputeAmount: 0, otherAmount: 0 };
  await db.payout.create({
    data: {
      ...sums,
      id,
      createdAt,
      balance: { create: { id: `acct_${id}`, createdAt } },
      processorId: `po_${id}`,
      ownerId: merchantId,
      status: "PAID",
      arrivalDate: "2026-12-01",
      itemization: "ITEMIZED",
      needsDividing: false,
      parts: { create: { ...sums, merchantId, createdAt } },
    },
  });
  return id;
}
