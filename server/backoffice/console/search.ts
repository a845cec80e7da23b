import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { scopeOf } from "@/server/staff/scope";
import { type Caller, callersWithIds } from "../customers/callers";
import { listCustomers } from "../customers/list";
import { findBills, type FoundBills } from "./bills";
import { type ConsolePayment, listConsolePayments } from "./payment-rows";

const MAX_CALLERS = 8;
const MAX_PAYMENTS = 5;

export interface Found extends FoundBills {
  /** Those with a wallet first, since a merchant's API makes a new guest for each payment. */
  callers: Caller[];
  hasMore: boolean;
  payments: ConsolePayment[];
  hasMorePayments: boolean;
}

/** The dashboard's own search of customers, bills and payments, at the agent's merchant. */
export async function searchConsole(ctx: Context, merchant: Merchant, q: string): Promise<Found> {
  const scope = scopeOf({ merchantId: merchant.id });
  const [identified, guests, payments, bills] = await Promise.all([
    listCustomers(ctx, scope, { q, kind: "IDENTIFIED" }, { limit: MAX_CALLERS + 1 }),
    listCustomers(ctx, scope, { q, kind: "GUEST" }, { limit: MAX_CALLERS + 1 }),
    listConsolePayments(ctx, merchant.id, { q }, { limit: MAX_PAYMENTS }),
    findBills(ctx, merchant.id, q),
  ]);
  const ids = [...identified.rows, ...guests.rows].map(({ id }) => id);
  return {
    callers: await callersWithIds(ctx, merchant, ids.slice(0, MAX_CALLERS)),
    hasMore: ids.length > MAX_CALLERS,
    payments: payments.rows,
    hasMorePayments: payments.next !== null,
    ...bills,
  };
}
