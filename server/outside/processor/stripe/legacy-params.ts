import type { Capabilities, ChargeRequest, Mandate } from "../types";
import type { ParamBuilders } from "./to-stripe";

/**
 * What version 0.1.0 sent, for the calls that it began and left unfinished. Never change these: Stripe would refuse the
 * resend. They share no code with to-stripe.ts, so that that file is free to change.
 */

const REFUND_REASONS = ["duplicate", "fraudulent", "requested_by_customer"];
const CANCEL_REASONS = [...REFUND_REASONS, "abandoned"];

function debitParams(consent: Mandate | null): object {
  const { type, web } = consent?.collectionDetails ?? {};
  const online = type === "WEB" && web && { ip_address: web.ipAddress, user_agent: web.userAgent };
  return {
    allowed_payment_method_types: ["us_bank_account"],
    mandate_data: { customer_acceptance: online ? { type: "online", online } : { type: "offline" } },
    payment_method_options: {
      us_bank_account: type === "PPD" ? { mandate_options: { collection_method: "paper" } } : {},
    },
  };
}

function cardParams(request: ChargeRequest, { phoneOrders }: Capabilities): object {
  const { presence, captureAtOnce } = request;
  const offSession = presence === "NOBODY" && !request.isNewMethod;
  return {
    allowed_payment_method_types: ["card"],
    capture_method: captureAtOnce ? "automatic" : "manual",
    payment_method_options: {
      card: {
        ...(presence === "AGENT" && phoneOrders && { moto: true }),
        ...(request.allowPartial && { request_partial_authorization: "if_available" }),
      },
    },
    statement_descriptor_suffix: request.statementDescriptorSuffix ?? undefined,
    on_behalf_of: request.connectedAccountId ?? undefined,
    ...(offSession ? { off_session: true } : presence !== "SHOPPER" && { error_on_requires_action: true }),
    ...(!captureAtOnce && { expand: ["latest_charge"] }),
  };
}

export const LEGACY_PARAMS: ParamBuilders = {
  charge: (request, capabilities) => ({
    amount: request.amount,
    currency: "usd",
    confirm: true,
    payment_method: request.method.processorMethodId,
    customer: request.processorCustomerId ?? undefined,
    description: request.description || undefined,
    setup_future_usage: request.saveMethod ? "off_session" : undefined,
    transfer_data: request.connectedAccountId ? { destination: request.connectedAccountId } : undefined,
    metadata: {
      paymentId: request.paymentId,
      paymentAllocationId: request.allocationId,
      merchantTransactionId: request.merchantTransactionId,
      consentType: request.consent?.collectionDetails.type,
      iiasQualifiedAmount: request.healthcare?.qualified,
      iiasPrescriptionAmount: request.healthcare?.prescription,
      visionAmount: request.healthcare?.vision,
    },
    ...(request.method.type === "CARD" ? cardParams(request, capabilities) : debitParams(request.consent)),
  }),
  capture: ({ amount }) => ({ amount_to_capture: amount ?? undefined }),
  release: ({ reason }) => ({ cancellation_reason: CANCEL_REASONS.find((known) => known === reason?.toLowerCase()) }),
  refund: ({ chargeId, amount, reason, reverseTransfer, refundAllocationId }) => ({
    payment_intent: chargeId,
    amount: amount ?? undefined,
    reason: REFUND_REASONS.find((known) => known === reason?.toLowerCase()),
    reverse_transfer: reverseTransfer || undefined,
    metadata: refundAllocationId ? { refundAllocationId } : { rollback: "true" },
  }),
  credit: ({ refundAllocationId, amount, processorCustomerId, processorMethodId }) => ({
    amount,
    currency: "usd",
    customer: processorCustomerId,
    payment_method: processorMethodId,
    metadata: { refundAllocationId },
  }),
  setUp: ({ setupId, method, processorCustomerId, presence, consent }, { phoneOrders }) => ({
    confirm: true,
    customer: processorCustomerId,
    payment_method: method.processorMethodId,
    usage: "off_session",
    metadata: { setupId },
    ...(method.type === "BANK_ACCOUNT"
      ? debitParams(consent)
      : {
          allowed_payment_method_types: ["card"],
          payment_method_options: { card: presence === "AGENT" && phoneOrders ? { moto: true } : {} },
        }),
  }),
};
