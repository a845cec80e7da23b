import { renderTransaction } from "../balances/render";
import { renderCharge } from "../charges/render";
import type { Account } from "../core/account";
import type { AnyRecord, Kind } from "../core/records";
import { renderCustomer } from "../customers/render";
import { renderDispute } from "../disputes/render";
import { invalidRequest } from "../errors";
import { renderEvent } from "./render-event";
import { renderFile } from "../files/upload";
import { renderReview, renderWarning } from "../radar/render";
import { renderMandate } from "../intents/mandates";
import { renderMethod } from "../methods/render";
import { renderPayment } from "../intents/render-payment";
import { renderCredit, renderRefund } from "../refunds/render";
import { renderSetup } from "../intents/render-setup";
import { renderPayout } from "../payouts/render";
import { findPart } from "../balances/transfer-parts";
import { renderPart } from "../transfers/render";
import type { Result, Route } from "../routes/route";

/** A balance transaction's `source` is of many kinds, and a field that one of them lacks is passed over. */
type Shape = Route["returns"] | "source";
type Json = Record<string, unknown>;

const MAX_EXPANSION_DEPTH = 4;
const OWNERS = { customer: "customer", payment_method: "payment_method" } as const;
const CHARGED = { charge: "charge", payment_intent: "payment_intent" } as const;
const POSTED = { balance_transaction: "balance_transaction" } as const;
const FAILABLE = { ...POSTED, failure_balance_transaction: "balance_transaction" } as const;
const SOURCES = {
  charge: {
    ...FAILABLE,
    customer: "customer",
    payment_intent: "payment_intent",
    refunds: "refund[]",
    transfer: "transfer",
    source_transfer: "transfer",
    application_fee: "application_fee",
  },
  refund: {
    ...OWNERS,
    ...CHARGED,
    ...FAILABLE,
    transfer_reversal: "transfer_reversal",
    source_transfer_reversal: "transfer_reversal",
  },
  payout: FAILABLE,
  transfer: { ...POSTED, source_transaction: "charge", destination_payment: "charge" },
  transfer_reversal: { ...POSTED, transfer: "transfer", source_refund: "refund", destination_payment_refund: "refund" },
  application_fee: { ...POSTED, charge: "charge", originating_transaction: "charge" },
  fee_refund: { ...POSTED, fee: "application_fee" },
} as const;
const EXPANDABLE: Partial<Record<Shape, Record<string, Shape>>> = {
  ...SOURCES,
  source: Object.fromEntries(Object.values(SOURCES).flatMap((fields) => Object.entries<Shape>(fields))),
  balance_transaction: { source: "source" },
  payment_method: { customer: "customer" },
  mandate: { payment_method: "payment_method" },
  setup_intent: { ...OWNERS, mandate: "mandate" },
  payment_intent: { ...OWNERS, latest_charge: "charge" },
  credit: { ...OWNERS, ...FAILABLE },
  dispute: CHARGED,
  review: CHARGED,
  "radar.early_fraud_warning": CHARGED,
};

export function render(account: Account, record: AnyRecord): object {
  switch (record.object) {
    case "customer":
      return renderCustomer(record);
    case "payment_method":
      return renderMethod(record);
    case "mandate":
      return renderMandate(record);
    case "setup_intent":
      return renderSetup(account, record);
    case "payment_intent":
      return renderPayment(account, record);
    case "charge":
      return renderCharge(account, record);
    case "refund":
      return renderRefund(record);
    case "credit":
      return renderCredit(record);
    case "file":
      return renderFile(record);
    case "radar.early_fraud_warning":
      return renderWarning(record);
    case "review":
      return renderReview(record);
    case "dispute":
      return renderDispute(account, record);
    case "event":
      return renderEvent(account, record, render);
    case "balance_transaction":
      return renderTransaction(account, record);
    case "payout":
      return renderPayout(record);
    case "transfer":
    case "destination_payment":
    case "application_fee":
    case "transfer_reversal":
    case "destination_refund":
    case "fee_refund":
      return renderPart(account, record);
  }
}

export function checkExpansion(shape: Shape, path: string): void {
  const fields = path.split(".");
  const end = fields.reduce<Shape | undefined>((at, field) => at && shapeOf(at, field), shape);
  if (end && fields.length <= MAX_EXPANSION_DEPTH) return;
  throw invalidRequest(`This property cannot be expanded (${path}).`, { param: "expand" });
}

/** A result in Stripe's shape, with the objects that `expand` names in place of their ids. */
export function renderResult(account: Account, result: Result, url: string, expand: string[] = []): Json {
  if ("rendered" in result) return { ...result.rendered };
  const json: Json =
    "rows" in result
      ? { object: "list", data: result.rows.map((row) => render(account, row)), has_more: result.hasMore, url }
      : (render(account, result) as Json);
  for (const path of expand) expandPath(account, json, path.split("."));
  return json;
}

function shapeOf(shape: Shape, field: string): Shape | undefined {
  if (shape.endsWith("[]")) return field === "data" ? (shape.slice(0, -2) as Kind) : undefined;
  const fields = EXPANDABLE[shape] ?? {};
  return Object.hasOwn(fields, field) ? fields[field] : undefined;
}

function expandPath(account: Account, json: Json, [field, ...rest]: string[]): void {
  if (field === undefined) return;
  const value = json[field];
  if (field === "refunds" && account.charges.find(String(json.id))) json[field] ??= refundsOf(account, String(json.id));
  else if (typeof value === "string") json[field] = render(account, lookUp(account, field, value));
  for (const child of [json[field] ?? []].flat()) expandPath(account, child as Json, rest);
}

function refundsOf(account: Account, chargeId: string): Json {
  const refunds = account.refunds.candidates("payment", account.charges.get(chargeId).payment);
  const rows = refunds.filter((refund) => refund.charge === chargeId).reverse();
  return renderResult(account, { rows, hasMore: false }, `/v1/charges/${chargeId}/refunds`);
}

function lookUp(account: Account, field: string, id: string): AnyRecord {
  if (field === "customer") return account.customers.get(id);
  if (field === "payment_method") return account.methods.get(id);
  if (field === "payment_intent") return account.payments.get(id);
  if (field === "mandate") return account.mandates.get(id);
  return (
    account.charges.find(id) ??
    account.balances.transactions.find(id) ??
    account.refunds.find(id) ??
    account.credits.find(id) ??
    account.disputes.find(id) ??
    findPart(account, id) ??
    account.payouts.get(id)
  );
}
