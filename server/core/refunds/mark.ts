import type { Mark } from "@/server/outside/processor/types";
import { sumOf } from "@/server/platform/money";
import type { RefundMark } from "../install/marks";
import type { Merchant } from "../merchants/merchants";
import type { Payment } from "../payments/model";
import { partsOfLine } from "./line-balances";
import type { Refund } from "./model";

/** What `tandem recover` needs to rebuild this refund. See server/core/install/marks.ts for what may be in it. */
export function markOfRefund(installId: string, merchant: Merchant, payment: Payment | null, refund: Refund): Mark {
  const { method, allocations } = refund;
  const positions = new Set(allocations.flatMap(({ lineParts }) => lineParts ?? []).map(({ line }) => line));
  const facts: RefundMark = {
    id: refund.id,
    merchantId: merchant.id,
    groupId: merchant.groupId,
    connectedAccountId: merchant.connectedAccountId,
    customerId: refund.customerId ?? "",
    merchantTransactionId: refund.merchantTransactionId,
    source: refund.source,
    createdAt: refund.createdAt.toISOString(),
    paymentId: refund.paymentId,
    reason: refund.reason,
    method: !payment && method ? { token: method.processorMethodId, type: method.type, id: method.id } : null,
    allocations: allocations.map(({ id, allocationId, amount }) => ({ id, allocationId, amount })),
    lines: [...positions].map((line) => [line, sumOf(partsOfLine(allocations, line), ({ amount }) => amount)]),
  };
  return { installId, facts };
}
