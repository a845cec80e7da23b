import { type AllocationCase, type Breach, type PaymentCase, type RefundCase, total } from "./cases";

/** The description that a story gives a payment when its agent has confirmed that the caller is to pay again. */
export const CONFIRMED = "Confirmed by the agent";

const received = ({ intents }: AllocationCase): number => total(intents, (intent) => intent.amount_received);

function givenBack({ processorRefunds }: AllocationCase): number {
  return total(processorRefunds, ({ status, amount }) => (status === "failed" || status === "canceled" ? 0 : amount));
}

/** By the processor's books. */
function costsTheCaller({ allocations }: PaymentCase): boolean {
  const held = total(allocations, ({ intents }) => total(intents, (intent) => intent.amount_capturable));
  return held + total(allocations, received) - total(allocations, givenBack) > 0;
}

/** A story's caller has one bill. `ofCaller` is all that the console took from them. */
export function* checkCaller(payment: PaymentCase, ofCaller: PaymentCase[]): Generator<Breach> {
  const unconfirmed = ofCaller.filter((each) => each.description !== CONFIRMED && costsTheCaller(each));
  if (unconfirmed.length > 1 && unconfirmed.includes(payment))
    yield ["caller-paid-twice", `Its caller pays ${unconfirmed.length} times, and no agent confirmed that`];
}

export function* checkVoids({ allocations }: PaymentCase, refunds: RefundCase[]): Generator<Breach> {
  const voids = refunds.filter(
    ({ merchantTransactionId, status }) => merchantTransactionId.startsWith("void-") && status !== "FAILED",
  );
  if (voids.length === 0) return;
  const paid = total(allocations, received);
  const voided = total(
    voids.flatMap(({ refundAllocations }) => refundAllocations),
    ({ amount }) => amount,
  );
  const back = Math.max(voided, total(allocations, givenBack));
  if (voids.length > 1 || back > paid)
    yield ["void-too-large", `${voids.length} voids and its refunds give back ${back} cents of ${paid}`];
}
