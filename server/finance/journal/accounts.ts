// Shared with the browser, so it imports only types.
import type { LedgerAccount } from "@/prisma/generated/enums";

export type AccountNames = Record<LedgerAccount, string>;

/** The accounts that the journal posts to, with the name that each has until it is given another. */
export const ACCOUNTS: Record<LedgerAccount, { name: string; holds: string; only?: "merchant" | "operator" }> = {
  CLEARING: { name: "Processor clearing", holds: "Money at the processor that has not been paid out." },
  BANK: { name: "Bank", holds: "Payouts." },
  RECEIVABLES: { name: "Patient receivables", holds: "What patients paid, before fees.", only: "merchant" },
  FEES: { name: "Processing fees", holds: "What payments and disputes cost." },
  REFUNDS: { name: "Patient refunds", holds: "Refunds and credits.", only: "merchant" },
  DISPUTES: { name: "Disputes", holds: "What banks took back, less what was won back." },
  SUSPENSE: { name: "Suspense", holds: "Transactions of an unknown kind or owner." },
  DUE_TO_MERCHANTS: {
    name: "Due to merchants",
    holds: "Connected accounts’ money on its way through.",
    only: "operator",
  },
  FEE_INCOME: { name: "Application fees", holds: "What the operator charges connected accounts.", only: "operator" },
};
