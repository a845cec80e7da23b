import type { Breach, PaymentCase, RefundCase } from "./cases";

const STATUS_AT_PROCESSOR: Record<string, string> = { PENDING: "pending", COMPLETED: "succeeded", FAILED: "failed" };

function* checkRefundAllocation(
  refund: RefundCase,
  refundAllocation: RefundCase["refundAllocations"][number],
): Generator<Breach> {
  const { id, status, amount, processorRefunds, processorRefundId } = refundAllocation;
  const [theirs] = processorRefunds;
  if (processorRefunds.length > 1)
    yield ["moved-twice", `Refund allocation ${id} has ${processorRefunds.length} refunds`];
  if (status === "PENDING" && (theirs || refund.attention !== "UNKNOWN_OUTCOME"))
    yield ["left-in-progress", `Refund allocation ${id} is PENDING`];
  if (!theirs) {
    if (status === "COMPLETED" || processorRefundId) yield ["unknown-at-processor", `Refund allocation ${id}`];
    return;
  }
  if (theirs.status !== STATUS_AT_PROCESSOR[status])
    yield ["states-differ", `Refund allocation ${id} is ${status}, not ${theirs.status}`];
  if (theirs.amount !== amount)
    yield ["amounts-differ", `Refund allocation ${id} is of ${amount} cents, not ${theirs.amount}`];
}

export function* checkRefund(refund: RefundCase): Generator<Breach> {
  for (const refundAllocation of refund.refundAllocations) yield* checkRefundAllocation(refund, refundAllocation);
  const [first = "FAILED", second = first] = refund.refundAllocations.map(({ status }) => status);
  const mixed = first === "PENDING" || second === "PENDING" ? "PENDING" : "PARTIAL_SUCCESS";
  if (refund.status !== (first === second ? first : mixed))
    yield ["states-differ", `Refund ${refund.id} is ${refund.status}, with allocations ${first} and ${second}`];
}

/** An inquiry blocks no refund, and a lost dispute leaves the rest of its charge. No refund after it may go beyond that. */
export function* checkRefundsAfterDisputes(payment: PaymentCase): Generator<Breach> {
  for (const { id, capturedAmount, processorRefunds, chargebacks } of payment.allocations) {
    const lost = chargebacks.filter(({ status }) => status === "lost");
    const made = processorRefunds.filter(({ status }) => status !== "failed");
    const givenBack = [...lost, ...made].reduce((cents, { amount }) => cents + amount, 0);
    if (givenBack > capturedAmount && lost.some((dispute) => made.some(({ created }) => created > dispute.created)))
      yield ["moved-twice", `Allocation ${id} gave back ${givenBack} of ${capturedAmount} cents by dispute and refund`];
  }
}

/** Each refund and dispute of a charge is in the gateway's books: as a refund allocation, as the undoing of the charge, or as a dispute. */
export function* checkNothingOverlooked(payment: PaymentCase, disputes: Map<string, string>): Generator<Breach> {
  for (const { state, processorRefunds, refundAllocations, chargebacks } of payment.allocations) {
    for (const { id } of processorRefunds) {
      if (
        !state.startsWith("REFUND") &&
        !refundAllocations.some((refundAllocation) => refundAllocation.processorRefundId === id)
      )
        yield ["unknown-at-gateway", `Refund ${id}`];
    }
    for (const { id, status } of chargebacks) {
      const ours = disputes.get(id);
      if (!ours) yield ["unknown-at-gateway", `Dispute ${id}`];
      else if ((status === "lost") !== (ours === "LOST"))
        yield ["states-differ", `Dispute ${id} is ${ours}, not ${status}`];
    }
  }
}
