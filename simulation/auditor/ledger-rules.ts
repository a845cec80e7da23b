import type { Violation } from "./audit";
import type { Books } from "./books";
import { indexBy, total } from "./cases";
import { type Ledger, type LineRow, OPERATOR } from "./ledger";
import { checkPayouts, checkShownPayouts } from "./payout-rules";

const sumOf = (lines: LineRow[], account: string): number =>
  total(lines, (line) => (line.account === account ? line.amount : 0));

/** Each of the processor's transactions is stored once, and one that nothing explains is raised. */
function* checkTransactions({ balances, transactions }: Ledger): Generator<Violation> {
  const storedFor = indexBy(transactions, (row) => row.processorId);
  for (const balance of balances) {
    for (const { id: subject, type, amount, fee, source } of balance.transactions) {
      const [row, ...copies] = storedFor(subject);
      const detail = `${subject}, a ${type} of ${amount} cents less ${fee} on ${balance.id}`;
      if (!row) yield { rule: "transaction-missing", subject, detail };
      else if (copies.length > 0 || row.balanceId !== balance.id || row.amount !== amount || row.feeAmount !== fee)
        yield { rule: "transaction-differs", subject, detail: `${detail}, is stored as ${JSON.stringify(row)}` };
      else if (row.needsAttention !== (source === null))
        yield { rule: "transaction-differs", subject, detail: `${detail}, is ${source ? "" : "not "}raised` };
    }
  }
}

function* checkJournal({ balances, transactions, lines }: Ledger): Generator<Violation> {
  const linesOfEntry = indexBy(lines, (line) => line.entryId);
  for (const subject of new Set(lines.map((line) => line.entryId))) {
    const off = total(linesOfEntry(subject), (line) => line.amount);
    if (off !== 0) yield { rule: "entry-unbalanced", subject, detail: `Entry ${subject} is off by ${off} cents` };
  }
  const linesOf = indexBy(lines, (line) => line.transactionId);
  for (const { id: subject, cents } of balances) {
    const own = transactions.filter((row) => row.balanceId === subject).flatMap((row) => linesOf(row.id));
    const clearing = sumOf(own, "CLEARING");
    if (clearing !== cents)
      yield { rule: "clearing-differs", subject, detail: `Clearing is ${clearing}, and ${subject} holds ${cents}` };
  }
}

/** A merchant's receivables are what its patients paid, and its bank account has the payouts that it is shown. */
function* checkMerchantsBooks({ lines, shown }: Ledger, { payments, intents }: Books): Generator<Violation> {
  const merchantOf = new Map(payments.map(({ id, merchantId }) => [id, merchantId]));
  const intentsOf = indexBy(intents, (intent) => merchantOf.get(intent.metadata.paymentId ?? ""));
  for (const subject of new Set(merchantOf.values())) {
    const own = lines.filter((line) => line.booksId === subject);
    // A debit is in the operator's balance from its start, but reaches a connected account only once it has settled.
    const paid = total(intentsOf(subject), (intent) =>
      intent.status === "processing" && !intent.transfer_data ? intent.amount : intent.amount_received,
    );
    const paidOut = total(shown, (payout) =>
      payout.merchantId === subject && !["FAILED", "CANCELLED"].includes(payout.status) ? payout.amount : 0,
    );
    for (const [account, cents] of Object.entries({ RECEIVABLES: 0 - paid, BANK: paidOut })) {
      if (sumOf(own, account) !== cents)
        yield {
          rule: "books-differ",
          subject,
          detail: `${account} of ${subject} is ${sumOf(own, account)}, not ${cents}`,
        };
    }
  }
}

/** Each charge is tied to the allocation that made it. */
function* checkTies({ balances, transactions }: Ledger, { intents }: Books): Generator<Violation> {
  const allocationOf = new Map<unknown, string | undefined>(
    intents.map((intent) => [intent.latest_charge, intent.metadata.paymentAllocationId]),
  );
  const storedFor = indexBy(transactions, (row) => row.processorId);
  for (const { id: subject, source } of balances.find(({ id }) => id === OPERATOR)?.transactions ?? []) {
    const [[row], expected] = [storedFor(subject), source && allocationOf.get(source)];
    if (row && expected && row.allocationId !== expected)
      yield {
        rule: "transaction-differs",
        subject,
        detail: `${subject} is tied to ${row.allocationId}, not ${expected}`,
      };
  }
}

/** Every way in which the fees, payouts and journal disagree with the processor. Ask once the reader has caught up. */
export function auditLedger(ledger: Ledger, books: Books): Violation[] {
  return [
    ...checkTransactions(ledger),
    ...checkTies(ledger, books),
    ...checkJournal(ledger),
    ...checkMerchantsBooks(ledger, books),
    ...checkPayouts(ledger),
    ...checkShownPayouts(ledger, books),
  ];
}

/** What the lost ledger had explained is back under the same id, and means the same in everyone's books. */
export function* checkRestoredLedger(lost: Ledger, recovered: Ledger): Generator<Violation> {
  const [before, after] = [meaningsIn(lost), meaningsIn(recovered)];
  for (const { id, processorId: subject } of lost.transactions) {
    const isExplained = before(id) !== "" && !before(id).includes("SUSPENSE");
    if (isExplained && before(id) !== after(id))
      yield { rule: "lost-in-restore", subject, detail: `${subject} posted ${before(id)}, and now ${after(id)}` };
  }
}

/** A transaction's entries and corrections, added up by books and account. */
function meaningsIn({ lines }: Ledger): (transactionId: string) => string {
  const linesOf = indexBy(lines, (line) => line.transactionId);
  return (id) => {
    const sums = new Map<string, number>();
    for (const { booksId, account, amount } of linesOf(id))
      sums.set(`${booksId} ${account}`, (sums.get(`${booksId} ${account}`) ?? 0) + amount);
    return [...sums]
      .flatMap(([name, cents]) => (cents === 0 ? [] : `${name} ${cents}`))
      .sort()
      .join(", ");
  };
}
