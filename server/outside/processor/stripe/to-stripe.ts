import type Stripe from "stripe";
import type {
  Capabilities,
  ChargeRequest,
  CreditRequest,
  KeyedOperation,
  KeyedRequests,
  Mandate,
  MethodChanges,
  Period,
  RefundRequest,
  SetupRequest,
} from "../types";
import { markMetadata } from "./mark";

/** Tandem's requests in Stripe's words. These are free to change, since a resend is made from the stored request. */

const REFUND_REASONS = ["duplicate", "fraudulent", "requested_by_customer"] as const;
const CANCEL_REASONS = [...REFUND_REASONS, "abandoned"] as const;

type IntentParams = Stripe.PaymentIntentCreateParams;
type CardOptions = Stripe.PaymentIntentCreateParams.PaymentMethodOptions.Card & {
  /** Sent as it is by the SDK, though only its beta types list it. */
  request_partial_authorization?: "if_available";
};

function mandate(consent: Mandate | null): Stripe.PaymentIntentCreateParams.MandateData {
  const web = consent?.collectionDetails.type === "WEB" ? consent.collectionDetails.web : undefined;
  return {
    customer_acceptance: web
      ? { type: "online", online: { ip_address: web.ipAddress, user_agent: web.userAgent } }
      : { type: "offline" },
  };
}

/** Stripe has no parameter for the kind of consent: it reads an offline mandate taken on paper as PPD. */
function bankOptions(consent: Mandate | null): { mandate_options?: { collection_method: "paper" } } {
  return consent?.collectionDetails.type === "PPD" ? { mandate_options: { collection_method: "paper" } } : {};
}

function debitParams({ consent, receiptEmail }: ChargeRequest): Partial<IntentParams> {
  return {
    // Stripe's receipt would quote the description, which can say what care was paid for.
    ...(receiptEmail && { receipt_email: receiptEmail, description: undefined }),
    allowed_payment_method_types: ["us_bank_account"],
    mandate_data: mandate(consent),
    payment_method_options: { us_bank_account: bankOptions(consent) },
  };
}

function cardParams(request: ChargeRequest, capabilities: Capabilities): Partial<IntentParams> {
  const card: CardOptions = {
    ...(request.presence === "AGENT" && capabilities.phoneOrders && { moto: true }),
    ...(request.allowPartial && { request_partial_authorization: "if_available" }),
  };
  const offSession = request.presence === "NOBODY" && !request.isNewMethod;
  return {
    allowed_payment_method_types: ["card"],
    capture_method: request.captureAtOnce ? "automatic" : "manual",
    payment_method_options: { card },
    statement_descriptor_suffix: request.statementDescriptorSuffix ?? undefined,
    // A debit's mandate taken on behalf of one merchant could not serve the others that share the wallet.
    on_behalf_of: request.connectedAccountId ?? undefined,
    ...(offSession ? { off_session: true } : request.presence !== "SHOPPER" && { error_on_requires_action: true }),
    // The details hold the time at which a hold lapses.
    ...(!request.captureAtOnce && { expand: ["latest_charge"] }),
  };
}

function chargeParams(request: ChargeRequest, capabilities: Capabilities): IntentParams {
  const { consent } = request;
  // They are health data, so a processor that would only store them does not get them.
  const healthcare = capabilities.healthcareAmounts ? request.healthcare : null;
  return {
    amount: request.amount,
    currency: "usd",
    confirm: true,
    payment_method: request.method.processorMethodId,
    customer: request.processorCustomerId ?? undefined,
    description: request.description || undefined,
    setup_future_usage: request.saveMethod ? "off_session" : undefined,
    transfer_data: request.connectedAccountId ? { destination: request.connectedAccountId } : undefined,
    application_fee_amount: request.applicationFee || undefined,
    // The merchant's own metadata stays here: Stripe refuses some keys that the API allows.
    metadata: {
      paymentId: request.paymentId,
      paymentAllocationId: request.allocationId,
      merchantTransactionId: request.merchantTransactionId,
      ...markMetadata(request.mark),
      ...(consent && { consentType: consent.collectionDetails.type }),
      ...(healthcare && {
        iiasQualifiedAmount: healthcare.qualified,
        iiasPrescriptionAmount: healthcare.prescription,
        visionAmount: healthcare.vision,
      }),
    },
    ...(request.method.type === "CARD" ? cardParams(request, capabilities) : debitParams(request)),
  };
}

function setupParams(request: SetupRequest, capabilities: Capabilities): Stripe.SetupIntentCreateParams {
  const common = {
    confirm: true,
    customer: request.processorCustomerId,
    payment_method: request.method.processorMethodId,
    usage: "off_session",
    metadata: { setupId: request.setupId },
  } as const;
  if (request.method.type === "BANK_ACCOUNT") {
    return {
      ...common,
      allowed_payment_method_types: ["us_bank_account"],
      mandate_data: mandate(request.consent),
      payment_method_options: { us_bank_account: bankOptions(request.consent) },
    };
  }
  const isPhoneOrder = request.presence === "AGENT" && capabilities.phoneOrders;
  return {
    ...common,
    allowed_payment_method_types: ["card"],
    payment_method_options: { card: isPhoneOrder ? { moto: true } : {} },
  };
}

function refundParams(request: RefundRequest): Stripe.RefundCreateParams {
  const { refundAllocationId } = request;
  return {
    payment_intent: request.chargeId,
    amount: request.amount ?? undefined,
    reason: reasonAmong(REFUND_REASONS, request.reason),
    reverse_transfer: request.reverseTransfer || undefined,
    refund_application_fee: request.refundApplicationFee || undefined,
    metadata: {
      ...(refundAllocationId ? { refundAllocationId } : { rollback: "true" }),
      ...markMetadata(request.mark),
    },
  };
}

function creditParams(request: CreditRequest): object {
  return {
    amount: request.amount,
    currency: "usd",
    customer: request.processorCustomerId,
    payment_method: request.processorMethodId,
    metadata: { refundAllocationId: request.refundAllocationId, ...markMetadata(request.mark) },
  };
}

export type ParamBuilders = {
  [Operation in KeyedOperation]: (request: KeyedRequests[Operation], capabilities: Capabilities) => object;
};

export const PARAMS: ParamBuilders = {
  charge: chargeParams,
  capture: ({ amount, applicationFee, mark }): Stripe.PaymentIntentCaptureParams => ({
    amount_to_capture: amount ?? undefined,
    application_fee_amount: applicationFee || undefined,
    metadata: mark && markMetadata(mark, "tandemCapture"),
  }),
  release: ({ reason }): Stripe.PaymentIntentCancelParams => ({
    cancellation_reason: reasonAmong(CANCEL_REASONS, reason),
  }),
  refund: refundParams,
  credit: creditParams,
  setUp: setupParams,
};

export function methodParams(changes: MethodChanges): Stripe.PaymentMethodUpdateParams {
  const { expiryMonth, expiryYear, holderName, zipCode, email } = changes;
  return {
    card: { exp_month: expiryMonth, exp_year: expiryYear },
    billing_details: { name: holderName, email, address: { postal_code: zipCode } },
  };
}

/** Tandem's own reasons, such as a rollback, have no counterpart and are left out. */
function reasonAmong<Reason extends string>(known: readonly Reason[], reason: string | null): Reason | undefined {
  return known.find((candidate) => candidate === reason?.toLowerCase());
}

export function createdWithin({ from, to }: Period): Stripe.RangeQueryParam {
  return {
    gte: from && Math.floor(from.getTime() / 1000),
    lte: to && Math.ceil(to.getTime() / 1000),
  };
}
