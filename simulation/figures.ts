import type { Books } from "./auditor/books";
import { CONFIRMED } from "./auditor/console-rules";
import type { Ledger } from "./auditor/ledger";

export type Figures = Record<string, number>;

/** The totals that a run prints, counted from the records that the auditor read. */
export function figuresOf({ payments, allocations, refunds, sessions, disputes, events, webhooks }: Books): Figures {
  const paymentsThatAre = (status: string): number => payments.filter((payment) => payment.status === status).length;
  const cancelledOnce = new Set(
    events.filter(({ name }) => name === "PAYMENT_CANCELED").map((event) => event.resourceId),
  );
  return {
    payments: payments.length,
    completed: paymentsThatAre("COMPLETED"),
    failed: paymentsThatAre("FAILED"),
    cancelled: paymentsThatAre("CANCELLED"),
    stillHeld: paymentsThatAre("AUTHORIZED"),
    debitsUnderWay: paymentsThatAre("ACCEPTED"),
    pending: paymentsThatAre("PENDING"),
    attempts: payments.reduce((sum, { attempt }) => sum + attempt, 0),
    undoneByRefund: allocations.filter(({ state }) => state === "REFUNDED").length,
    refunds: refunds.length,
    disputes: disputes.length,
    expiredCheckouts: sessions.filter(({ status }) => status === "EXPIRED").length,
    linksPaid: sessions.filter(({ parentId, status }) => parentId && status === "COMPLETED").length,
    paidAfterAbandoning: payments.filter(({ id, status }) => status === "COMPLETED" && cancelledOnce.has(id)).length,
    consolePayments: payments.filter(({ source }) => source === "agent-console").length,
    confirmedAgain: payments.filter(({ description }) => description === CONFIRMED).length,
    voidsByRefund: refunds.filter(({ merchantTransactionId }) => merchantTransactionId.startsWith("void-")).length,
    unknownsRaised: [...payments, ...refunds].filter(({ attention }) => attention === "UNKNOWN_OUTCOME").length,
    failingUndosRaised: payments.filter(({ attention }) => attention === "UNDO_FAILING").length,
    events: events.length,
    webhooksReceived: webhooks.length,
  };
}

export function ledgerFiguresOf({ transactions, payouts, lines }: Ledger, { events }: Books): Figures {
  const toldOfPaid = new Set(events.filter(({ name }) => name === "PAYOUT_PAID").map((event) => event.resourceId));
  return {
    balanceTransactions: transactions.length,
    journalEntries: new Set(lines.map((line) => line.entryId)).size,
    payouts: payouts.length,
    payoutsFailedAfterPaid: payouts.filter(({ id, status }) => status === "FAILED" && toldOfPaid.has(id)).length,
  };
}

export function describeFigures(figures: Figures): string {
  const percent = (100 * (figures.processorFaults ?? 0)) / (figures.processorCalls ?? 1);
  const lines = Object.entries(figures).map(([name, count]) => {
    const label = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    const note = name === "processorFaults" ? `  (${percent.toFixed(1)}% of calls)` : "";
    return `${count.toLocaleString("en-US").padStart(10)}  ${label}${note}`;
  });
  return lines.join("\n");
}
