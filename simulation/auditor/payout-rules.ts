import type { Violation } from "./audit";
import type { Books } from "./books";
import { indexBy, total } from "./cases";
import type { Ledger } from "./ledger";

const STATUSES: Record<string, string> = {
  pending: "PENDING",
  in_transit: "IN_TRANSIT",
  paid: "PAID",
  failed: "FAILED",
  canceled: "CANCELLED",
};
/** The events that a merchant may have had of a payout. One can fail before the gateway has seen it paid. */
const EVENTS: Record<string, string[]> = {
  PAID: ["PAYOUT_PAID"],
  FAILED: ["PAYOUT_FAILED", "PAYOUT_PAID,PAYOUT_FAILED"],
};

/** Each payout is stored as the processor has it, with the same rows, which sum to it. */
export function* checkPayouts({ balances, payouts, transactions }: Ledger): Generator<Violation> {
  const storedFor = indexBy(payouts, (row) => row.processorId);
  const rowsOf = indexBy(transactions, (row) => row.payoutId);
  for (const theirs of balances.flatMap((balance) => balance.payouts)) {
    const subject = theirs.id;
    const stored = storedFor(subject);
    const found = stored.map(({ amount, status, traceId }) => `${amount} ${status} ${traceId}`).join(" and ");
    const expected = `${theirs.amount} ${STATUSES[theirs.status]} ${theirs.trace_id?.value}`;
    if (found !== expected)
      yield { rule: "payout-differs", subject, detail: `${subject} is ${found || "missing"}, not ${expected}` };
    const [ours] = stored;
    if (!ours || !theirs.rows) continue;
    const [rows, listed] = [rowsOf(ours.id), new Set(theirs.rows)];
    const net = total(rows, (row) => row.amount - row.feeAmount);
    const hasSameRows = rows.length === listed.size && rows.every((row) => listed.has(row.processorId));
    if (ours.itemization !== "ITEMIZED" || net !== theirs.amount || !hasSameRows) {
      const detail = `${subject} of ${theirs.amount} is ${ours.itemization}: ${rows.length} of ${listed.size} rows, net ${net}`;
      yield { rule: "payout-unsummed", subject, detail };
    }
  }
}

/** What the API shows a merchant sums to its part, holds nothing of another's, and was announced once. */
export function* checkShownPayouts({ shown, payouts }: Ledger, { payments, events }: Books): Generator<Violation> {
  const merchantOf = new Map(payments.map(({ id, merchantId }) => [id, merchantId]));
  const eventsOf = indexBy(events, (event) => `${event.merchantId} ${event.resourceId}`);
  const wholeOf = indexBy(payouts, (row) => row.id);
  for (const { id: subject, merchantId, amount, status, rows } of shown) {
    const net = rows ? total(rows, (row) => row.netAmount) : amount;
    if (net !== amount)
      yield { rule: "payout-unsummed", subject, detail: `${merchantId} is shown ${amount}, and rows of ${net}` };
    for (const { paymentId } of rows ?? []) {
      if (paymentId && merchantOf.get(paymentId) !== merchantId)
        yield { rule: "payout-of-another", subject, detail: `${merchantId} is shown payment ${paymentId}` };
    }
    const told = eventsOf(`${merchantId} ${subject}`)
      .map(({ name }) => name)
      .join();
    const isHistoric = told === "" && wholeOf(subject)[0]?.historicStatus === status;
    if (!isHistoric && !(EVENTS[status] ?? [""]).includes(told))
      yield { rule: "payout-misannounced", subject, detail: `${subject} is ${status} after ${told || "no event"}` };
  }
}
