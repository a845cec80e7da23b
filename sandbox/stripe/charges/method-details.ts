import type Stripe from "stripe";
import type { BankAccountRecord, CardRecord, ChargeRecord, MethodRecord, PaymentRecord } from "../core/records";
import { BANK_NAME, renderChecks, renderWallet } from "../methods/render";

type Details = Stripe.Charge.PaymentMethodDetails;
type PartialStatus = "declined" | "fully_authorized" | "not_requested" | "partially_authorized";
/** Partial authorization is in Stripe's preview types only. */
type CardDetails = NonNullable<Details["card"]> & {
  amount_requested: number;
  partial_authorization: { status: PartialStatus };
};

export function renderMethodDetails(charge: ChargeRecord, payment: PaymentRecord, method: MethodRecord): Details {
  return method.type === "card"
    ? { type: "card", card: cardDetails(charge, payment, method) }
    : { type: "us_bank_account", us_bank_account: bankDetails(charge, method) };
}

function cardDetails(charge: ChargeRecord, payment: PaymentRecord, card: CardRecord): CardDetails {
  const isApproved = charge.status === "succeeded";
  return {
    amount_authorized: isApproved ? charge.amount : null,
    amount_requested: charge.requested ?? charge.amount,
    authorization_code: isApproved ? charge.id.slice(-6).toUpperCase() : null,
    brand: card.brand,
    capture_before: charge.captureBefore,
    checks: renderChecks(card, true),
    country: "US",
    electronic_commerce_indicator: null,
    exp_month: card.expMonth,
    exp_year: card.expYear,
    fingerprint: card.fingerprint,
    funding: card.funding,
    installments: null,
    last4: card.last4,
    mandate: null,
    moto: payment.options?.card?.moto ?? null,
    network: card.brand,
    network_transaction_id: null,
    partial_authorization: { status: partialStatus(charge) },
    regulated_status: "unregulated",
    three_d_secure: charge.isAuthenticated ? AUTHENTICATED : null,
    transaction_link_id: null,
    wallet: renderWallet(card),
  };
}

const AUTHENTICATED: CardDetails["three_d_secure"] = {
  authentication_flow: "challenge",
  electronic_commerce_indicator: "05",
  exemption_indicator: null,
  result: "authenticated",
  result_reason: null,
  transaction_id: null,
  version: "2.2.0",
};

function partialStatus({ requested, amount, status }: ChargeRecord): PartialStatus {
  if (requested === undefined) return "not_requested";
  if (status === "failed") return "declined";
  return amount < requested ? "partially_authorized" : "fully_authorized";
}

function bankDetails(charge: ChargeRecord, bankAccount: BankAccountRecord): Details["us_bank_account"] {
  return {
    account_holder_type: bankAccount.holderType,
    account_type: bankAccount.accountType,
    bank_name: BANK_NAME,
    fingerprint: bankAccount.fingerprint,
    last4: bankAccount.last4,
    mandate: charge.mandate,
    payment_reference: null,
    routing_number: bankAccount.routingNumber,
  };
}
