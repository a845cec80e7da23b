import type Stripe from "stripe";
import type { CardChecks, ProcessorDispute } from "../disputes";
import { outageError, plainDecline } from "../errors";
import type {
  Charge,
  ChargeStatus,
  Decline,
  Method,
  MethodState,
  NextAction,
  ProcessorRefund,
  ProcessorSetup,
} from "../types";
import { toMark } from "./mark";

interface StripeFailure {
  code?: string;
  message?: string;
  decline_code?: string;
  advice_code?: string;
  network_advice_code?: string;
  network_decline_code?: string;
}

export const fromSeconds = (seconds: number): Date => new Date(seconds * 1000);
export const idOf = (value: string | { id: string } | null | undefined): string | null =>
  typeof value === "string" ? value : (value?.id ?? null);

export function toDecline(failure: StripeFailure): Decline {
  // Stripe has two decline codes for a card that demands 3-D Secure when no shopper is present.
  const needsShopper = ["authentication_required", "authentication_not_handled"].includes(failure.decline_code ?? "");
  return {
    code: needsShopper ? "authentication_required" : (failure.code ?? "processor_refused"),
    message: failure.message?.replace(/^\W*(Request )?req_\w+\W*/i, "") ?? "The processor refused the request.",
    declineCode: needsShopper ? "authentication_required" : failure.decline_code || null,
    networkAdviceCode: failure.network_advice_code ?? null,
    networkDeclineCode: failure.network_decline_code ?? null,
    ...(failure.advice_code && { adviceCode: failure.advice_code }),
  };
}

const UNEXPLAINED = plainDecline("card_declined", "The payment method was not accepted.");
const FAILED_AT_PROCESSOR = outageError("The processor had a fault of its own. Please try again.");
const UNFINISHED_SETUP = outageError("The processor did not finish saving this method. Please try again.");

/** A 500 can leave its own error on the intent, where a look-up finds it in a decline's place. */
function toLastError(failure: StripeFailure & { type: string }): Decline {
  return failure.type === "api_error" ? FAILED_AT_PROCESSOR : toDecline(failure);
}

function toNextAction(intent: Stripe.PaymentIntent | Stripe.SetupIntent): NextAction | null {
  if (intent.status !== "requires_action") return null;
  const url = intent.next_action?.verify_with_microdeposits?.hosted_verification_url;
  return url
    ? { type: "VERIFY_WITH_MICRODEPOSITS", url }
    : { type: "AUTHENTICATE", clientSecret: intent.client_secret ?? "" };
}

const CHARGE_STATUS: Record<string, ChargeStatus> = {
  requires_confirmation: "UNCONFIRMED",
  requires_payment_method: "DECLINED",
  requires_action: "ACTION_REQUIRED",
  requires_capture: "AUTHORIZED",
  succeeded: "CAPTURED",
  canceled: "CANCELLED",
};

/** A status that Stripe adds later counts as still under way, never as an outcome. */
export function toChargeStatus(intent: Stripe.PaymentIntent): ChargeStatus {
  return CHARGE_STATUS[intent.status] ?? "PROCESSING";
}

export function toCharge(intent: Stripe.PaymentIntent): Charge {
  const status = toChargeStatus(intent);
  const details = typeof intent.latest_charge === "object" ? intent.latest_charge : null;
  const captureBefore = details?.payment_method_details?.card?.capture_before;
  const failure = intent.last_payment_error;
  return {
    id: intent.id,
    allocationId: intent.metadata.paymentAllocationId ?? null,
    paymentId: intent.metadata.paymentId ?? null,
    merchantTransactionId: intent.metadata.merchantTransactionId ?? null,
    processorCustomerId: idOf(intent.customer),
    mark: toMark(intent.metadata),
    captureMark: toMark(intent.metadata, "tandemCapture"),
    status,
    amount: status === "AUTHORIZED" ? intent.amount_capturable : intent.amount,
    capturedAmount: intent.amount_received,
    applicationFee: intent.application_fee_amount || null,
    refundedAmount: details?.amount_refunded ?? null,
    holdExpiresAt: captureBefore ? fromSeconds(captureBefore) : null,
    nextAction: toNextAction(intent),
    decline: status === "DECLINED" ? (failure ? toLastError(failure) : UNEXPLAINED) : null,
    cancellationReason: intent.cancellation_reason?.toUpperCase().replace("AUTOMATIC", "EXPIRED") ?? null,
    createdAt: fromSeconds(intent.created),
  };
}

const SETUP_STATUS: Record<string, ProcessorSetup["status"]> = {
  requires_payment_method: "DECLINED",
  // Tandem confirms a set-up in the call that makes it, so nothing more will come of this one.
  requires_confirmation: "DECLINED",
  canceled: "DECLINED",
  requires_action: "ACTION_REQUIRED",
  succeeded: "SUCCEEDED",
};

export function toSetup(intent: Stripe.SetupIntent): ProcessorSetup {
  const status = SETUP_STATUS[intent.status] ?? "PROCESSING";
  const failure = intent.last_setup_error;
  const unexplained = intent.status === "requires_confirmation" ? UNFINISHED_SETUP : UNEXPLAINED;
  return {
    id: intent.id,
    status,
    nextAction: toNextAction(intent),
    decline: status === "DECLINED" ? (failure ? toLastError(failure) : unexplained) : null,
  };
}

/** Null for a kind of method that Tandem does not take. */
export function toMethod({ id, card, us_bank_account: account, billing_details }: Stripe.PaymentMethod): Method | null {
  const instrument = card ?? account;
  if (!instrument) return null;
  return {
    type: card ? "CARD" : "BANK_ACCOUNT",
    processorMethodId: id,
    fingerprint: instrument.fingerprint ?? id,
    last4: instrument.last4 ?? "",
    cardBrand: card?.brand.toUpperCase() ?? null,
    expiryMonth: card?.exp_month ?? null,
    expiryYear: card?.exp_year ?? null,
    holderName: billing_details.name,
    zipCode: billing_details.address?.postal_code ?? null,
    bankName: account?.bank_name ?? null,
    accountType: account?.account_type?.toUpperCase() ?? null,
    digitalWallet: card?.wallet?.type.toUpperCase() ?? null,
  };
}

export function toMethodState(method: Stripe.PaymentMethod): Omit<MethodState, "method"> {
  const { card, us_bank_account: account } = method;
  return {
    processorCustomerId: idOf(method.customer),
    funding: card?.funding.toUpperCase() ?? null,
    routingNumber: account?.routing_number ?? null,
    isBlocked: Boolean(account?.status_details?.blocked),
    hasEmail: Boolean(method.billing_details.email),
  };
}

const REFUND_STATUS: Record<string, ProcessorRefund["status"]> = {
  succeeded: "COMPLETED",
  failed: "FAILED",
  canceled: "FAILED",
};

export function toRefund(refund: Stripe.Refund): ProcessorRefund {
  return {
    id: refund.id,
    chargeId: idOf(refund.payment_intent),
    refundAllocationId: refund.metadata?.refundAllocationId ?? null,
    isRollback: refund.metadata?.rollback === "true",
    processorCustomerId: idOf((refund as { customer?: string | null }).customer),
    mark: toMark(refund.metadata),
    status: REFUND_STATUS[refund.status ?? ""] ?? "PENDING",
    amount: refund.amount,
    reason: refund.reason?.toUpperCase() ?? null,
    failureReason: refund.failure_reason ?? null,
    createdAt: fromSeconds(refund.created),
  };
}

/** A closed inquiry took no money, so it counts as won. A prevented dispute was settled by giving the money back. */
const DISPUTE_STATUS: Record<string, ProcessorDispute["status"]> = {
  won: "WON",
  warning_closed: "WON",
  lost: "LOST",
  prevented: "LOST",
};

function toCardChecks(charge: Stripe.Dispute["charge"]): CardChecks | null {
  const card = typeof charge === "object" ? charge.payment_method_details?.card : null;
  if (!card) return null;
  return {
    threeDSecure: card.three_d_secure?.result ?? null,
    securityCode: card.checks?.cvc_check ?? null,
    postalCode: card.checks?.address_postal_code_check ?? null,
  };
}

export function toDispute(dispute: Stripe.Dispute): ProcessorDispute {
  // A deadline of 0 means that the bank allows no answer.
  const { due_by: dueBy, submission_count: submissions } = dispute.evidence_details;
  return {
    id: dispute.id,
    chargeId: idOf(dispute.payment_intent),
    amount: dispute.amount,
    reason: dispute.reason,
    status: DISPUTE_STATUS[dispute.status] ?? "INITIATED",
    isInquiry: dispute.status.startsWith("warning_"),
    awaitsAnswer: dispute.status.endsWith("needs_response") && dueBy !== 0,
    dueBy: dueBy ? fromSeconds(dueBy) : null,
    submissions,
    cardChecks: toCardChecks(dispute.charge),
    createdAt: fromSeconds(dispute.created),
  };
}
