import { query } from "@/testing/sql";
import type { Violation } from "./audit";
import type { Books } from "./books";
import { type AllocationCase, type Breach, indexBy, type PaymentCase, paymentCases, total } from "./cases";

/** Works out each patient's bill from the processor's books, and holds the gateway's sums and events to that. */

export interface BillRow {
  id: string;
  reference: string;
  status: string;
  amount: number;
  voidedAt: Date | null;
  eligibleAmount: number | null;
  paidAmount: number;
  creditAmount: number;
  pendingAmount: number;
  balance: number;
  overpaidAmount: number;
  /** From the clinic: the highest total that it ever sent, and whether it ever sent a lower one. */
  metadata: { highest?: string; lowered?: string };
  /** By allocation, the cents that had moved when the clinic stated a balance. Only the gateway knows when it learnt of each. */
  beforeAsOf: Record<string, number>;
}

export function readBills(databaseUrl: string): Promise<BillRow[]> {
  return query(
    databaseUrl,
    `SELECT b.*, (
       SELECT coalesce(json_object_agg(id, cents), '{}') FROM (
         SELECT "allocationId" AS id, sum(amount) AS cents FROM movements
         WHERE "createdAt" <= b."asOf" AND "paymentId" IN (SELECT id FROM payments WHERE "billId" = b.id) GROUP BY 1
       ) moved
     ) AS "beforeAsOf" FROM patient_bills b`,
  );
}

const refundsThatAre = (status: string, { processorRefunds }: AllocationCase): number =>
  total(processorRefunds, (refund) => (refund.status === status ? refund.amount : 0));

function keptOn(allocation: AllocationCase): number {
  const received = total(allocation.intents, (intent) => intent.amount_received);
  const lost = total(allocation.chargebacks, ({ status, amount }) => (status === "lost" ? amount : 0));
  return received - lost - refundsThatAre("succeeded", allocation);
}

const allocationsOf = (payments: PaymentCase[]): AllocationCase[] =>
  payments.flatMap(({ allocations }) => allocations.filter(({ current }) => current));

/** The rules about payments hold each one's status to the processor's. */
function* checkSums(bill: BillRow, payments: PaymentCase[]): Generator<Breach> {
  const completed = allocationsOf(payments.filter(({ status }) => status === "COMPLETED"));
  const underWay = payments.filter(({ status }) => ["PENDING", "AUTHORIZED", "ACCEPTED"].includes(status));
  const paid = total(completed, (allocation) => keptOn(allocation) - (bill.beforeAsOf[allocation.id] ?? 0));
  const pending = total(underWay, ({ amount }) => amount);
  const refunded = total(completed, (allocation) => refundsThatAre("succeeded", allocation));
  const { highest, lowered } = bill.metadata;

  // Which part of a refund cleared an overpayment depends on the total at that moment, which only the gateway saw.
  const mayHaveBeenOverpaid = lowered || bill.voidedAt;
  const credit = bill.creditAmount;
  if (mayHaveBeenOverpaid ? credit > refunded : credit !== refunded)
    yield ["bill-credit-differs", `Its credit is ${credit} cents, and ${refunded} were refunded`];

  const owed = bill.amount - credit - paid;
  const status = bill.voidedAt ? "VOID" : owed > 0 ? "OPEN" : "PAID";
  const expected = {
    status,
    paidAmount: paid,
    pendingAmount: pending,
    balance: status === "OPEN" ? Math.max(0, owed - pending) : 0,
    ...(!bill.voidedAt && { overpaidAmount: Math.max(0, paid - bill.amount) }),
  };
  for (const [name, theirs] of Object.entries(expected)) {
    const ours = bill[name as keyof typeof expected];
    if (ours !== theirs) yield ["bill-balance-differs", `Its ${name} is ${ours}, and by the processor ${theirs}`];
  }

  // A refund that cleared an overpayment makes room, and may bounce once that room has been paid again.
  const bounced = lowered ? total(completed, (allocation) => refundsThatAre("failed", allocation)) : 0;
  if (highest && paid + credit + pending > Number(highest) + bounced)
    yield ["bill-overpaid", `${paid + credit + pending} cents were taken, and its total was never above ${highest}`];
}

function* checkEligible({ eligibleAmount }: BillRow, payments: PaymentCase[]): Generator<Breach> {
  const paying = payments.filter(({ status }) => status === "COMPLETED" || status === "AUTHORIZED");
  const marked = allocationsOf(paying).filter(({ method }) => method.healthcareCard);
  const paid = total(marked, (each) => keptOn(each) + total(each.intents, (intent) => intent.amount_capturable));
  if (paid > (eligibleAmount ?? Infinity))
    yield ["above-eligible", `HSA/FSA cards pay ${paid} cents of it, and ${eligibleAmount} are eligible`];
}

/** The two events take turns, and the last one tells how the bill stands. */
function* checkEvents({ status }: BillRow, names: string[]): Generator<Breach> {
  const takeTurns = names.every((name, place) => name === (place % 2 === 0 ? "BILL_PAID" : "BILL_REOPENED"));
  const isLastTrue = status === "VOID" || (names.at(-1) === "BILL_PAID") === (status === "PAID");
  if (!takeTurns || !isLastTrue) yield ["bill-misannounced", `It is ${status} after [${names.join(", ")}]`];
}

export function auditBills(bills: BillRow[], books: Books): Violation[] {
  // By the id that the processor has too, so that a payment which has lost its bill still counts here.
  const paymentsOf = indexBy(paymentCases(books), (each) => /^bill_(\w{32})_/.exec(each.merchantTransactionId)?.[1]);
  const eventsOf = indexBy(books.events, (event) => event.resourceId);
  return bills.flatMap((bill) => {
    const payments = paymentsOf(bill.id.replaceAll("-", ""));
    const names = eventsOf(bill.id).map(({ name }) => name);
    const history = payments.map(({ id, amount, status }) => `${id} ${status} ${amount}`).join(", ");
    return [...checkSums(bill, payments), ...checkEligible(bill, payments), ...checkEvents(bill, names)].map(
      ([rule, detail]) => ({
        rule,
        subject: bill.id,
        detail: `Bill ${bill.reference}: ${detail}. Payments: ${history}`,
      }),
    );
  });
}
