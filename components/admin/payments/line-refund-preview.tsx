import type { ReactNode } from "react";
import type { CardShare } from "@/server/core/refunds/divide-by-line";
import { Badge } from "../../ui/badge";
import { formatMoney } from "../../ui/money";
import { Method } from "../records/labels";
import { currentAllocations, type Payment } from "./payment";

/** `shares` is null if the cards have less left than is asked. */
export function LineRefundPreview({ payment, shares }: { payment: Payment; shares: CardShare[] | null }): ReactNode {
  const left = payment.lineRefundCards.reduce((sum, card) => sum + card.left, 0);
  return (
    <section
      aria-live="polite"
      aria-label="Which card gets what"
      className="space-y-2 rounded-card border border-line p-3"
    >
      <p className="font-medium">Which card gets what</p>
      {!shares && <p className="text-danger">Only {formatMoney(left)} of this payment is left to refund.</p>}
      {shares &&
        currentAllocations(payment).map(({ id, method, blockedBy }) => {
          const amount = shares.find((share) => share.id === id)?.amount ?? 0;
          return (
            <div key={id} className="flex items-start justify-between gap-3">
              <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                <Method method={method} named />
                {method.healthcareCard && <Badge>HSA/FSA</Badge>}
                {blockedBy && amount > 0 && <span className="text-danger">Disputed, so it can’t be refunded</span>}
              </div>
              <span className={amount > 0 ? "font-semibold tabular-nums" : "text-muted tabular-nums"}>
                {formatMoney(amount)}
              </span>
            </div>
          );
        })}
    </section>
  );
}
