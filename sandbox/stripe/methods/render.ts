import type Stripe from "stripe";
import type { BankAccountRecord, CardRecord, MethodRecord } from "../core/records";
import { renderAddress } from "../customers/contact";

export const BANK_NAME = "STRIPE TEST BANK";
const DISPLAY_BRANDS: Record<string, string> = {
  amex: "american_express",
  diners: "diners_club",
  unionpay: "union_pay",
};

export function renderMethod(method: MethodRecord): Stripe.PaymentMethod {
  return {
    id: method.id,
    object: "payment_method",
    allow_redisplay: method.allowRedisplay ?? "unspecified",
    billing_details: renderBilling(method),
    created: method.created,
    customer: method.customer ?? null,
    customer_account: null,
    livemode: false,
    metadata: method.metadata ?? {},
    type: method.type,
    card: method.type === "card" ? renderCard(method) : undefined,
    us_bank_account: method.type === "us_bank_account" ? renderBankAccount(method) : undefined,
  };
}

export function renderBilling({ billing = {} }: MethodRecord): Stripe.PaymentMethod.BillingDetails {
  return {
    address: renderAddress(billing.address),
    email: billing.email ?? null,
    name: billing.name ?? null,
    phone: billing.phone ?? null,
    tax_id: null,
  };
}

export function renderChecks(card: CardRecord, wasChecked: boolean): Stripe.PaymentMethod.Card.Checks {
  const passed = wasChecked ? "pass" : "unchecked";
  const cvc = wasChecked && card.behavior?.decline === "incorrect_cvc" ? "fail" : passed;
  return {
    address_line1_check: card.billing?.address?.line1 ? passed : null,
    address_postal_code_check: card.billing?.address?.postal_code ? passed : null,
    cvc_check: card.hasCvc ? cvc : null,
  };
}

export function renderWallet({
  wallet,
  last4,
}: CardRecord): { type: "apple_pay" | "google_pay"; dynamic_last4: string } | null {
  return wallet ? { type: wallet, [wallet]: {}, dynamic_last4: last4 } : null;
}

function renderCard(card: CardRecord): Stripe.PaymentMethod.Card {
  return {
    brand: card.brand,
    checks: renderChecks(card, Boolean(card.customer ?? card.spent)),
    country: "US",
    display_brand: DISPLAY_BRANDS[card.brand] ?? card.brand,
    exp_month: card.expMonth,
    exp_year: card.expYear,
    fingerprint: card.fingerprint,
    funding: card.funding,
    generated_from: null,
    last4: card.last4,
    networks: { available: [card.brand], preferred: null },
    regulated_status: "unregulated",
    three_d_secure_usage: { supported: true },
    wallet: renderWallet(card),
  };
}

function renderBankAccount(bankAccount: BankAccountRecord): Stripe.PaymentMethod.UsBankAccount {
  return {
    account_holder_type: bankAccount.holderType,
    account_type: bankAccount.accountType,
    bank_name: BANK_NAME,
    financial_connections_account: bankAccount.linkedAccount ?? null,
    fingerprint: bankAccount.fingerprint,
    last4: bankAccount.last4,
    networks: { preferred: "ach", supported: ["ach"] },
    routing_number: bankAccount.routingNumber,
    status_details: { blocked: bankAccount.blocked },
  };
}
