import type { Violation } from "./audit";
import type { Books } from "./books";
import { type PaymentCase, paymentCases, type RefundCase, refundCases, type AllocationCase } from "./cases";

const MAX_HISTORIES = 10;

function describeAllocation(allocation: AllocationCase): string[] {
  const { id, attempt, method, state, authorizedAmount, capturedAmount, refundedAmount } = allocation;
  return [
    `Allocation ${id}, attempt ${attempt}, ${method.type}: ${state}, ` +
      `authorized ${authorizedAmount}, captured ${capturedAmount}, refunded ${refundedAmount}`,
    ...allocation.intents.map(
      (pi) => `  ${pi.id} ${pi.status}, held ${pi.amount_capturable}, taken ${pi.amount_received}`,
    ),
    ...[...allocation.processorRefunds, ...allocation.chargebacks].map(
      (each) => `  ${each.id} ${each.status}, ${each.amount}`,
    ),
  ];
}

function describePayment(payment: PaymentCase): string[] {
  const { merchantTransactionId, amount, status, attention, timeline, allocations, sessions, events } = payment;
  return [
    `Payment ${merchantTransactionId} of ${amount} cents: ${status} ${attention ?? ""}`,
    ...timeline.map(({ at, attempt, type, paymentAllocationId = "", detail = "" }) =>
      [" ", at, `#${attempt}`, type, paymentAllocationId, detail].filter(Boolean).join(" "),
    ),
    ...allocations.flatMap(describeAllocation),
    ...sessions.map(
      (each) =>
        `${each.parentId ? "Link" : "Session"} ${each.status}, attempts [${each.attempts.join()}], by links [${each.linkAttempts.join()}]`,
    ),
    `Events: ${events.map(({ name }) => name).join(", ") || "none"}`,
  ];
}

function describeRefund({ id, status, attention, refundAllocations, events }: RefundCase): string[] {
  return [
    `Refund ${id}: ${status} ${attention ?? ""} (${events.map(({ name }) => name).join(", ")})`,
    ...refundAllocations.map((allocation) => {
      const theirs = allocation.processorRefunds.map((refund) => `${refund.id} ${refund.status}`).join(", ");
      return `  Refund allocation ${allocation.id} of ${allocation.amount} cents: ${allocation.status}; ${theirs || "not at the processor"}`;
    }),
  ];
}

/** The violations by subject, each with its history in all three books. Empty if there are none. */
export function report(books: Books, violations: Violation[]): string {
  const subjects = [...new Set(violations.map(({ subject }) => subject))];
  const [payments, refunds] = [paymentCases(books), refundCases(books)];
  const histories = subjects.slice(0, MAX_HISTORIES).map((id) => {
    const broken = violations.filter(({ subject }) => subject === id).map(({ rule, detail }) => `${rule}: ${detail}`);
    const history = [
      ...payments.filter((payment) => payment.id === id).flatMap(describePayment),
      ...refunds.filter((refund) => refund.id === id || refund.paymentId === id).flatMap(describeRefund),
    ];
    return [...broken, ...history.map((line) => `    ${line}`)].join("\n");
  });
  if (subjects.length > MAX_HISTORIES) histories.push(`And ${subjects.length - MAX_HISTORIES} more.`);
  return histories.join("\n\n");
}
