import type Stripe from "stripe";
import type { Account } from "../core/account";
import type { PaymentRecord } from "../core/records";
import { openReviewOf } from "../radar/lifecycle";
import { renderLastError, renderSharedFields } from "./render";

export function renderPayment(account: Account, payment: PaymentRecord): Stripe.PaymentIntent {
  return Object.assign(renderSharedFields(account, payment), {
    object: "payment_intent" as const,
    amount: payment.amount,
    amount_capturable: payment.status === "requires_capture" ? payment.amount : 0,
    amount_received: payment.received ?? 0,
    application_fee_amount: payment.applicationFee ?? null,
    canceled_at: payment.canceledAt ?? null,
    cancellation_reason: payment.cancellationReason ?? null,
    capture_method: payment.captureMethod,
    confirmation_method: "automatic" as const,
    currency: "usd",
    last_payment_error: renderLastError(account, payment),
    latest_charge: payment.charge ?? null,
    managed_payments: null,
    payment_method_options: renderOptions(payment),
    payment_record: null,
    processing: null,
    receipt_email: payment.receiptEmail ?? null,
    review: openReviewOf(account, payment.id)?.id ?? null,
    setup_future_usage: payment.futureUsage ?? null,
    shipping: null,
    source: null,
    statement_descriptor: payment.descriptor ?? null,
    statement_descriptor_suffix: payment.descriptorSuffix ?? null,
    status: payment.status,
    transfer_data: payment.transfer ?? null,
    transfer_group: payment.transferGroup ?? null,
  });
}

function renderOptions({ options = {}, allowedTypes }: PaymentRecord): Stripe.PaymentIntent.PaymentMethodOptions {
  const allows = (type: "card" | "us_bank_account"): boolean => allowedTypes?.includes(type) ?? true;
  return {
    card: allows("card")
      ? {
          installments: null,
          mandate_options: null,
          network: null,
          request_three_d_secure: "automatic",
          ...options.card,
        }
      : undefined,
    us_bank_account: allows("us_bank_account")
      ? { verification_method: "automatic", ...options.us_bank_account }
      : undefined,
  };
}
