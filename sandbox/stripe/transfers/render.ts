import type Stripe from "stripe";
import { APPLICATION_ID } from "../balances/render";
import { renderCharge } from "../charges/render";
import type { Account } from "../core/account";
import type { Share, TransferPart } from "../core/money-records";
import type { ChargeRecord, RefundRecord } from "../core/records";
import { renderRefund } from "../refunds/render";
import { chargeBehind, partId, partOf, refundBehind } from "../balances/transfer-parts";

const NO_SHARE: Share = { amount: 0, returned: 0, refunded: 0 };

export function renderPart(account: Account, part: TransferPart): object {
  switch (part.object) {
    case "transfer":
      return renderTransfer(account, chargeBehind(account, part));
    case "destination_payment":
      return renderDestinationPayment(account, chargeBehind(account, part));
    case "application_fee":
      return renderApplicationFee(account, chargeBehind(account, part));
    case "transfer_reversal":
      return renderReversal(account, refundBehind(account, part));
    case "destination_refund":
      return renderDestinationRefund(account, refundBehind(account, part));
    case "fee_refund":
      return renderFeeRefund(account, refundBehind(account, part));
  }
}

function renderTransfer(account: Account, charge: ChargeRecord): Stripe.Transfer {
  const shared = sharedFields(account, partOf("transfer", charge));
  const { amount, returned } = charge.transferred?.transfer ?? NO_SHARE;
  const payment = account.payments.get(charge.payment);
  const reversals = reversingRefunds(account, charge).map((refund) => renderReversal(account, refund));
  return {
    ...shared,
    object: "transfer",
    amount,
    amount_reversed: returned,
    description: null,
    destination: payment.transfer?.destination ?? null,
    destination_payment: partId("destination_payment", charge),
    livemode: false,
    metadata: {},
    reversals: { object: "list", data: reversals, has_more: false, url: `/v1/transfers/${shared.id}/reversals` },
    reversed: returned === amount,
    source_transaction: charge.id,
    transfer_group: payment.transferGroup ?? null,
  };
}

/** The connected account's side of the transfer. It tells nothing of the customer, and has none of the metadata. */
function renderDestinationPayment(account: Account, charge: ChargeRecord): Stripe.Charge {
  const { transfer = NO_SHARE, fee = NO_SHARE } = charge.transferred ?? {};
  return {
    ...renderCharge(account, charge),
    ...sharedFields(account, partOf("destination_payment", charge)),
    amount: transfer.amount,
    amount_captured: transfer.amount,
    amount_refunded: transfer.returned,
    application: APPLICATION_ID,
    billing_details: { address: null, email: null, name: null, phone: null, tax_id: null },
    calculated_statement_descriptor: null,
    customer: null,
    description: null,
    disputed: false,
    metadata: {},
    on_behalf_of: null,
    outcome: null,
    payment_intent: null,
    payment_method: null,
    payment_method_details: { type: "stripe_account", stripe_account: {} },
    application_fee_amount: fee.amount || null,
    receipt_email: null,
    refunded: transfer.returned === transfer.amount,
    review: null,
    source_transfer: partId("transfer", charge),
    statement_descriptor: null,
    statement_descriptor_suffix: null,
    transfer: undefined,
    transfer_data: null,
  };
}

function renderApplicationFee(account: Account, charge: ChargeRecord): Stripe.ApplicationFee {
  const shared = sharedFields(account, partOf("application_fee", charge));
  const { amount, returned } = charge.transferred?.fee ?? NO_SHARE;
  const paidBy = partId("destination_payment", charge);
  const refunds = reversingRefunds(account, charge)
    .filter((refund) => refund.reversed?.fee)
    .map((refund) => renderFeeRefund(account, refund));
  return {
    ...shared,
    object: "application_fee",
    account: account.payments.get(charge.payment).transfer?.destination ?? "",
    amount,
    amount_refunded: returned,
    application: APPLICATION_ID,
    charge: paidBy,
    fee_source: { type: "charge", charge: paidBy },
    livemode: false,
    originating_transaction: charge.id,
    refunded: returned === amount,
    refunds: { object: "list", data: refunds, has_more: false, url: `/v1/application_fees/${shared.id}/refunds` },
  };
}

function renderReversal(account: Account, refund: RefundRecord): Stripe.TransferReversal {
  return {
    ...sharedFields(account, partOf("transfer_reversal", refund)),
    object: "transfer_reversal",
    amount: refund.reversed?.amount ?? 0,
    destination_payment_refund: partId("destination_refund", refund),
    metadata: {},
    source_refund: refund.id,
    transfer: partId("transfer", { id: refund.charge }),
  };
}

function renderDestinationRefund(account: Account, refund: RefundRecord): Stripe.Refund {
  return {
    ...renderRefund(refund),
    ...sharedFields(account, partOf("destination_refund", refund)),
    amount: refund.reversed?.amount ?? 0,
    charge: partId("destination_payment", { id: refund.charge }),
    customer: null,
    failure_balance_transaction: undefined,
    failure_reason: undefined,
    metadata: {},
    payment_intent: null,
    payment_method: null,
    pending_reason: undefined,
    reason: null,
    source_transfer_reversal: partId("transfer_reversal", refund),
    status: "succeeded",
    transfer_reversal: null,
  };
}

function renderFeeRefund(account: Account, refund: RefundRecord): Stripe.FeeRefund {
  return {
    ...sharedFields(account, partOf("fee_refund", refund)),
    object: "fee_refund",
    amount: refund.reversed?.fee ?? 0,
    fee: partId("application_fee", { id: refund.charge }),
    metadata: {},
  };
}

function sharedFields(
  account: Account,
  { id, created }: TransferPart,
): Pick<Stripe.Transfer, "id" | "created" | "currency" | "balance_transaction"> {
  const [transaction] = account.balances.transactions.candidates("source", id);
  return { id, created, currency: "usd", balance_transaction: transaction?.id ?? null };
}

/** Newest first. */
function reversingRefunds(account: Account, charge: ChargeRecord): RefundRecord[] {
  const refunds = account.refunds.candidates("payment", charge.payment);
  return refunds.filter((refund) => refund.charge === charge.id && refund.reversed).reverse();
}
