import type Stripe from "stripe";
import type { ReviewRecord, WarningRecord } from "../core/records";

export function renderWarning(warning: WarningRecord): Stripe.Radar.EarlyFraudWarning {
  return {
    id: warning.id,
    object: "radar.early_fraud_warning",
    actionable: warning.isActionable,
    charge: warning.charge,
    created: warning.created,
    fraud_type: "made_with_stolen_card",
    livemode: false,
    payment_intent: warning.payment,
  };
}

export function renderReview(review: ReviewRecord): Stripe.Review {
  return {
    id: review.id,
    object: "review",
    billing_zip: null,
    charge: review.charge,
    closed_reason: review.closedAs ?? null,
    created: review.created,
    ip_address: null,
    ip_address_location: null,
    livemode: false,
    open: !review.closedAs,
    opened_reason: "rule",
    payment_intent: review.payment,
    reason: review.closedAs ?? "rule",
    session: null,
  };
}
