import type { Breach, PaymentCase, RefundCase } from "./cases";

const STATUS_AT_PROCESSOR: Record<string, string> = { PENDING: "pending", COMPLETED: "succeeded", FAILED: "failed" };

function* checkLeg(refund: RefundCase, leg: RefundCase["legs"][number]): Generator<Breach> {
  const { id, status, amount, repayments, processorRefundId } = leg;
  const [theirs] = repayments;
  if (repayments.length > 1) yield ["moved-twice", `Leg ${id} has ${repayments.length} refunds`];
  if (status === "PENDING" && (theirs || refund.attention !== "UNKNOWN_OUTCOME"))
    yield ["left-in-progress", `Leg ${id} is PENDING`];
  if (!theirs) {
    if (status === "COMPLETED" || processorRefundId) yield ["unknown-at-processor", `Leg ${id}`];
    return;
  }
  if (theirs.status !== STATUS_AT_PROCESSOR[status])
    yield ["states-differ", `Leg ${id} is ${status}, not ${theirs.status}`];
  if (theirs.amount !== amount) yield ["amounts-differ", `Leg ${id} is of ${amount} cents, not ${theirs.amount}`];
}

export function* checkRefund(refund: RefundCase): Generator<Breach> {
  for (const leg of refund.legs) yield* checkLeg(refund, leg);
  const [first = "FAILED", second = first] = refund.legs.map(({ status }) => status);
  const mixed = first === "PENDING" || second === "PENDING" ? "PENDING" : "PARTIAL_SUCCESS";
  if (refund.status !== (first === second ? first : mixed))
    yield ["states-differ", `Refund ${refund.id} is ${refund.status}, with legs ${first} and ${second}`];
}

/** Each refund and dispute of a charge is in the gateway's books: as a leg, as the undoing of the charge, or as a dispute. */
export function* checkNothingOverlooked(payment: PaymentCase, disputes: Map<string, string>): Generator<Breach> {
  for (const { state, repayments, legs, chargebacks } of payment.shares) {
    for (const { id } of repayments) {
      if (!state.startsWith("REFUND") && !legs.some((leg) => leg.processorRefundId === id))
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
