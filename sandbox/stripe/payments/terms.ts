import { checkAmount, updated } from "../requests/params";
import type { Account } from "../core/account";
import type { MethodRecord, PaymentRecord } from "../core/records";
import { invalidRequest } from "../errors";
import { type Draft, draftIntent } from "../intents/draft";
import type { PaymentParams } from "./params";

/** The payment as these parameters would leave it, checked but not saved. */
export function draftPayment(account: Account, current: PaymentRecord, params: PaymentParams): Draft<PaymentRecord> {
  const draft = draftIntent(account, current, params);
  const payment = draft.intent;
  payment.amount = checkAmount(params.amount ?? current.amount, account.features.minimumCharge);
  payment.captureMethod = params.capture_method ?? current.captureMethod;
  payment.futureUsage = updated(current.futureUsage, params.setup_future_usage);
  payment.descriptor = updated(current.descriptor, params.statement_descriptor);
  payment.descriptorSuffix = updated(current.descriptorSuffix, params.statement_descriptor_suffix);
  payment.receiptEmail = updated(current.receiptEmail, params.receipt_email);
  payment.transfer = params.transfer_data ?? current.transfer;
  payment.transferGroup = params.transfer_group ?? current.transferGroup;
  payment.applicationFee = params.application_fee_amount ?? current.applicationFee;
  checkAgainstMethod(payment, draft.method);
  checkTransfer(payment);
  return draft;
}

export function isCapturedLater(payment: PaymentRecord): boolean {
  return (payment.options?.card?.capture_method ?? payment.captureMethod) === "manual";
}

export function savesMethod(payment: PaymentRecord, method: MethodRecord): boolean {
  return (payment.options?.[method.type]?.setup_future_usage ?? payment.futureUsage ?? "none") !== "none";
}

function checkAgainstMethod(payment: PaymentRecord, method: MethodRecord | undefined): void {
  const types = method ? [method.type] : (payment.allowedTypes ?? []);
  if (payment.descriptor && types.includes("card")) {
    throw invalidRequest("`statement_descriptor` is not supported for cards. Use `statement_descriptor_suffix`.", {
      param: "statement_descriptor",
    });
  }
  if (payment.captureMethod === "manual" && [...types, ...(payment.allowedTypes ?? [])].includes("us_bank_account")) {
    throw invalidRequest("`capture_method=manual` is not supported by the payment method type us_bank_account.", {
      param: "capture_method",
    });
  }
}

function checkTransfer({ transfer, applicationFee, onBehalfOf, amount }: PaymentRecord): void {
  if (applicationFee !== undefined && (!transfer || applicationFee < 0)) {
    throw invalidRequest("An application fee needs `transfer_data[destination]`, and cannot be negative.", {
      param: "application_fee_amount",
    });
  }
  if (transfer?.amount !== undefined && (transfer.amount < 0 || transfer.amount > amount)) {
    throw invalidRequest("The amount to transfer cannot exceed the payment's.", { param: "transfer_data[amount]" });
  }
  if (transfer && onBehalfOf && onBehalfOf !== transfer.destination) {
    throw invalidRequest("`on_behalf_of` must be the account in `transfer_data[destination]`.", {
      param: "on_behalf_of",
    });
  }
}
