import { formatMoney } from "../../ui/money";
import type { ListedPayment } from "../types";

/** The answer to "did my payment go through?". */
export function stateText({ state, amount, refundedAmount }: ListedPayment): string {
  const money = formatMoney(amount);
  return {
    COMPLETED: `The payment of ${money} went through.`,
    AUTHORIZED: `${money} is held on the card, and has not been charged yet.`,
    ACCEPTED: `The debit of ${money} is with the bank, and takes a few days to settle.`,
    PENDING: "The payment is not finished yet. Don’t take it again until it is.",
    FAILED: "The payment failed, and no money was kept.",
    CANCELLED: "The payment was canceled, and no money was kept.",
    REFUNDING: `${money} was paid, and a refund is under way.`,
    PARTLY_REFUNDED: `${money} was paid, and ${formatMoney(refundedAmount)} of it has been refunded.`,
    REFUNDED: `${money} was paid, and all of it has been refunded.`,
    DISPUTED: `${money} was paid, and the cardholder has disputed it with their bank.`,
    RETURNED: `The bank returned the debit of ${money}, so it is unpaid.`,
  }[state];
}
