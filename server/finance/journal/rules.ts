import type { LedgerAccount, TransactionKind } from "@/prisma/generated/enums";
import { OPERATOR_BOOKS } from "./books";

/** What a balance transaction means in the books. Nothing here reads or writes. */

export interface Postable {
  kind: TransactionKind;
  amount: number;
  feeAmount: number;
  merchantId: string | null;
  /** It is known to belong to a payment or a credit of Tandem's. */
  isTied: boolean;
  /** Of a payout or its return: what each merchant has of it. */
  shares: { merchantId: string; amount: number; feeAmount: number }[];
}

/** A debit is positive. */
export interface Posting {
  booksId: string;
  account: LedgerAccount;
  amount: number;
}

const MERCHANT_ACCOUNTS: Partial<Record<TransactionKind, LedgerAccount>> = {
  CHARGE: "RECEIVABLES",
  REFUND: "REFUNDS",
  DISPUTE: "DISPUTES",
};

/** The operator's side of a connected account's payment. The money only passes through, but a dispute is its own loss. */
const OPERATOR_ACCOUNTS: Partial<Record<TransactionKind, LedgerAccount>> = {
  CHARGE: "DUE_TO_MERCHANTS",
  REFUND: "DUE_TO_MERCHANTS",
  TRANSFER: "DUE_TO_MERCHANTS",
  DISPUTE: "DISPUTES",
  APPLICATION_FEE: "FEE_INCOME",
};

/** The account on the other side from clearing and fees. */
function accountFor({ kind, merchantId, isTied }: Postable): LedgerAccount {
  if (kind === "PAYOUT" || kind === "PAYOUT_RETURN") return "BANK";
  if (kind === "FEE" || (kind === "APPLICATION_FEE" && merchantId)) return "FEES";
  return (isTied && (merchantId ? MERCHANT_ACCOUNTS : OPERATOR_ACCOUNTS)[kind]) || "SUSPENSE";
}

/** All that the books should hold of a transaction. Whatever is no merchant's is the operator's. */
export function postingsOf(transaction: Postable): Posting[] {
  const { merchantId, amount, feeAmount } = transaction;
  const shares = merchantId ? [{ merchantId, amount, feeAmount }] : transaction.shares;
  const rest = {
    merchantId: OPERATOR_BOOKS,
    amount: shares.reduce((left, share) => left - share.amount, amount),
    feeAmount: shares.reduce((left, share) => left - share.feeAmount, feeAmount),
  };
  return [...shares, rest].flatMap(({ merchantId: booksId, amount: gross, feeAmount: fee }): Posting[] => [
    { booksId, account: "CLEARING", amount: gross - fee },
    { booksId, account: "FEES", amount: fee },
    { booksId, account: accountFor(transaction), amount: -gross },
  ]);
}

/** The lines that take each set of books from what is posted to what is wanted, debits first. Books that agree are left out. */
export function linesToPost(wanted: Posting[], posted: Posting[]): Map<string, Posting[]> {
  const sums = new Map<string, Posting>();
  for (const posting of [...wanted, ...posted.map((each) => ({ ...each, amount: -each.amount }))]) {
    const key = `${posting.booksId} ${posting.account}`;
    sums.set(key, { ...posting, amount: posting.amount + (sums.get(key)?.amount ?? 0) });
  }
  const entries = new Map<string, Posting[]>();
  for (const line of [...sums.values()].toSorted((a, b) => Math.sign(b.amount) - Math.sign(a.amount))) {
    if (line.amount !== 0) entries.set(line.booksId, [...(entries.get(line.booksId) ?? []), line]);
  }
  return entries;
}

/** For money that comes into the balance, and for money that leaves it. */
const MEMOS: Record<Exclude<TransactionKind, "UNKNOWN">, [string, string]> = {
  CHARGE: ["Payment", "Payment undone"],
  REFUND: ["Bounced refund", "Refund"],
  DISPUTE: ["Dispute won back", "Dispute"],
  FEE: ["Processor’s fee given back", "Processor’s fee"],
  APPLICATION_FEE: ["Application fee", "Application fee"],
  TRANSFER: ["Transfer taken back", "Transfer to a connected account"],
  PAYOUT: ["Payout taken from the bank", "Payout"],
  PAYOUT_RETURN: ["Returned payout", "Returned payout"],
};

/** A payout posts on the day that it leaves the processor, but a bank statement knows it by the day that it arrives. */
export function memoOf({
  kind,
  amount,
  processorType,
  arrivalDate,
}: Pick<Postable, "kind" | "amount"> & { processorType: string; arrivalDate: string | null }): string {
  if (kind === "UNKNOWN") return `Unknown transaction (${processorType})`;
  const memo = MEMOS[kind][amount < 0 ? 1 : 0];
  return arrivalDate ? `${memo}, ${kind === "PAYOUT_RETURN" ? "first due" : "due"} ${arrivalDate}` : memo;
}
