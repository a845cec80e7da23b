import { SETUP_ERROR } from "@/server/outside/processor/errors";
import type { ProblemCode } from "@/server/platform/problems";

/** Why a refund was not made. Clients match on these strings, and the reply and the webhook word some cases differently. */
export interface Refusal {
  problem: ProblemCode;
  detail: string;
  /** The webhook's `error.code`, which two cases go without. */
  code?: string;
  /** The webhook's `error.description`, where it is not `detail`. */
  description?: string;
}

const refused = (detail: string, code?: string): Refusal => ({ problem: "refund-refused", detail, code });

export const REFUSALS = {
  tooMuch: {
    ...refused("Refund amount cannot be more than the un-refunded amount of the original payment"),
    description: "Refund amount cannot be more than the payment amount",
  },
  notRefundable: {
    problem: "payment-not-refundable",
    detail: "Cannot issue refund for this payment",
    code: "PAYMENT_ERROR",
  },
  notCaptured: refused("Refunds can only be processed for captured payments"),
  alreadyRefunded: refused("This payment is already refunded", "charge_already_refunded"),
  disputedAsFraud: refused("Cannot issue refund for this payment", "charge_disputed"),
  inDispute: refused("Payment is in dispute and not available for refund", "VENDOR_ERROR"),
  overCreditLimit: refused("The amount given exceeds the allowed refund limit", "amount_too_large"),
  methodLapsed: refused("Payment method is canceled by a customer or expired by the financial partner", "VENDOR_ERROR"),
  creditToBank: refused("Credit is not allowed for bank accounts.", "INVALID_REQUEST"),
  unknownMethod: refused("Invalid paymentMethodId", "INVALID_REQUEST"),
} satisfies Record<string, Refusal>;

/**
 * The processor may refuse a refund for a reason that Tandem has not heard of yet. It is reported as Tandem's own
 * refusal would be.
 */
export const REFUSAL_FOR_DECLINE: Partial<Record<string, Refusal>> = {
  [SETUP_ERROR.code]: { problem: "processor-setup", detail: SETUP_ERROR.message, code: SETUP_ERROR.code },
  amount_too_large: REFUSALS.tooMuch,
  charge_already_refunded: REFUSALS.alreadyRefunded,
  charge_disputed: REFUSALS.disputedAsFraud,
  refund_disputed_payment: REFUSALS.inDispute,
  expired_or_canceled_card: REFUSALS.methodLapsed,
};
