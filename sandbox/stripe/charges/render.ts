import type Stripe from "stripe";
import type { Account } from "../core/account";
import type { ChargeRecord, PaymentRecord } from "../core/records";
import { declineOf } from "../test-data/declines";
import { renderBilling } from "../methods/render";
import { partId } from "../balances/transfer-parts";
import { openReviewOf } from "../radar/lifecycle";
import { renderMethodDetails } from "./method-details";

const DESCRIPTOR_PREFIX = "SANDBOX";
const MAX_DESCRIPTOR_LENGTH = 22;

export function renderCharge(account: Account, charge: ChargeRecord): Stripe.Charge {
  const payment = account.payments.get(charge.payment);
  const method = account.methods.get(charge.method);
  const decline = charge.decline && declineOf(charge.decline);
  const { transfer } = payment;
  const { transferred } = charge;
  return {
    id: charge.id,
    object: "charge",
    amount: charge.amount,
    amount_captured: charge.captured,
    amount_refunded: charge.refunded,
    application: null,
    application_fee: transferred?.fee.amount ? partId("application_fee", charge) : null,
    application_fee_amount: transferred?.fee.amount || (payment.applicationFee ?? null),
    balance_transaction: charge.transaction ?? null,
    billing_details: renderBilling(method),
    calculated_statement_descriptor: statementText(payment),
    captured: charge.captured > 0,
    created: charge.created,
    currency: "usd",
    customer: charge.customer ?? null,
    description: payment.description ?? null,
    disputed: charge.dispute !== undefined,
    failure_balance_transaction: charge.failureTransaction ?? null,
    failure_code: decline?.code ?? null,
    failure_message: decline?.message ?? null,
    fraud_details: {},
    livemode: false,
    metadata: charge.metadata ?? {},
    on_behalf_of: payment.onBehalfOf ?? null,
    outcome: renderOutcome(charge),
    paid: charge.status === "succeeded",
    payment_intent: payment.id,
    payment_method: method.id,
    payment_method_details: renderMethodDetails(charge, payment, method),
    receipt_email: payment.receiptEmail ?? null,
    receipt_number: null,
    receipt_url: null,
    refunded: charge.captured > 0 && charge.refunded === charge.captured,
    review: openReviewOf(account, payment.id)?.id ?? null,
    shipping: null,
    source: null,
    source_transfer: null,
    statement_descriptor: payment.descriptor ?? null,
    statement_descriptor_suffix: payment.descriptorSuffix ?? null,
    status: charge.status,
    transfer: transferred && partId("transfer", charge),
    transfer_data: transfer ? { destination: transfer.destination, amount: transfer.amount ?? null } : null,
    transfer_group: payment.transferGroup ?? null,
  };
}

function statementText({ descriptor, descriptorSuffix }: PaymentRecord): string {
  const text = descriptor ?? (descriptorSuffix ? `${DESCRIPTOR_PREFIX}* ${descriptorSuffix}` : DESCRIPTOR_PREFIX);
  return text.slice(0, MAX_DESCRIPTOR_LENGTH).toUpperCase();
}

function renderOutcome(charge: ChargeRecord): Stripe.Charge.Outcome {
  const decline = charge.decline && declineOf(charge.decline);
  const outcome: Stripe.Charge.Outcome = {
    advice_code: decline?.advice_code ?? null,
    network_advice_code: decline?.network_advice_code ?? null,
    network_decline_code: decline?.network_decline_code ?? null,
    network_status: decline ? "declined_by_network" : "approved_by_network",
    reason: decline ? (decline.decline_code ?? decline.code) : null,
    risk_level: "normal",
    seller_message: decline ? "The bank declined the payment." : "Payment complete.",
    type: decline ? "issuer_declined" : "authorized",
  };
  if (charge.decline !== "blocked") return outcome;
  return {
    ...outcome,
    network_status: "not_sent_to_network",
    reason: "highest_risk_level",
    risk_level: "highest",
    seller_message: "The payment was blocked as too risky.",
    type: "blocked",
  };
}
