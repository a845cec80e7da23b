import type { Violation } from "./audit";
import type { Books } from "./books";
import { indexBy, paymentCases, refundCases } from "./cases";

/** What each status may have become by itself, once no more is asked of the payment. */
const MAY_BECOME: Record<string, string[]> = {
  COMPLETED: ["COMPLETED"],
  FAILED: ["FAILED", "CANCELLED"],
  CANCELLED: ["CANCELLED", "FAILED"],
  AUTHORIZED: ["AUTHORIZED", "CANCELLED", "COMPLETED"],
  ACCEPTED: ["ACCEPTED", "COMPLETED", "FAILED"],
};

/** Compares the books that a restore threw away with those that were recovered. What never reached the processor is gone. */
export function* checkRestored(lost: Books, recovered: Books): Generator<Violation> {
  const paymentsWithId = indexBy(recovered.payments, ({ id }) => id);
  for (const { id, status, capturedAmount, allocations } of paymentCases(lost)) {
    if (!allocations.some(({ intents }) => intents.length > 0)) continue;
    const [now] = paymentsWithId(id);
    const isSameMoney = status !== "COMPLETED" || now?.capturedAmount === capturedAmount;
    // A rollback's refund that bounced looks like one that never worked, so the payment has not failed yet.
    const awaitsUndo = status === "FAILED" && now?.status === "PENDING" && now.attention === "UNDO_FAILING";
    if (!now || !isSameMoney || (MAY_BECOME[status]?.includes(now.status) === false && !awaitsUndo))
      yield { rule: "lost-in-restore", subject: id, detail: `It was ${status}, and is ${now?.status ?? "gone"}` };
  }
  const allocationIds = new Set(recovered.refundAllocations.map(({ id, refundId }) => `${refundId} ${id}`));
  for (const { id, paymentId, refundAllocations } of refundCases(lost)) {
    // One that was made in the processor's dashboard is read from there again, under a new id.
    const sent = refundAllocations.filter((each) =>
      each.processorRefunds.some(({ metadata }) => metadata?.refundAllocationId === each.id),
    );
    if (sent.some((each) => !allocationIds.has(`${id} ${each.id}`)))
      yield { rule: "lost-in-restore", subject: paymentId ?? id, detail: `Refund ${id} is gone` };
  }
}
