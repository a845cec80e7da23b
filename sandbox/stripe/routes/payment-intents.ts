import type { z } from "zod";
import { fits, listParams, page } from "../requests/paging";
import { checkAmount, text } from "../requests/params";
import { noParams, route } from "./route";
import type { Account } from "../core/account";
import { randomText } from "../core/ids";
import type { PaymentRecord } from "../core/records";
import { invalidRequest } from "../errors";
import { verifyMicrodeposits } from "../customer-actions";
import { applyDraft, checkUnconfirmed } from "../intents/draft";
import { verificationParams } from "../intents/params";
import { checkStatus, OPEN_STATUSES, saveIntent } from "../intents/transitions";
import { cancelPayment, captureHold } from "../payments/card-payment";
import { confirmPayment } from "../payments/confirm";
import { withdrawDebit } from "../payments/debit";
import { cancelParams, captureParams, confirmParams, createParams, updateParams } from "../payments/params";
import { draftPayment } from "../payments/terms";

const ALWAYS_UPDATABLE = ["description", "metadata", "receipt_email", "transfer_group"];
const filters = listParams.extend({ customer: text.optional() });

function create(account: Account, params: z.output<typeof createParams>): PaymentRecord {
  const payment: PaymentRecord = {
    ...account.stamp("pi"),
    object: "payment_intent",
    secret: randomText(24),
    status: "requires_payment_method",
    amount: params.amount,
    captureMethod: "automatic_async",
  };
  const draft = draftPayment(account, payment, params);
  const save = (): PaymentRecord => {
    saveIntent(account, applyDraft(account, payment, draft), "payment_intent.created");
    return payment;
  };
  if (params.confirm) return confirmPayment(account, draft, params, save);
  checkUnconfirmed(params, ["error_on_requires_action", "mandate", "mandate_data", "off_session", "return_url"]);
  return save();
}

function update(account: Account, params: z.output<typeof updateParams>, id: string): PaymentRecord {
  const payment = account.payments.get(id);
  const changesTerms = Object.keys(params).some((name) => !ALWAYS_UPDATABLE.includes(name));
  if (changesTerms) checkStatus(account, payment, "updated", OPEN_STATUSES);
  checkUnconfirmed(params, []);
  return account.payments.save(applyDraft(account, payment, draftPayment(account, payment, params)));
}

function confirm(account: Account, params: z.output<typeof confirmParams>, id: string): PaymentRecord {
  const payment = account.payments.get(id);
  checkStatus(account, payment, "confirmed", OPEN_STATUSES);
  const draft = draftPayment(account, payment, params);
  return confirmPayment(account, draft, params, () => applyDraft(account, payment, draft));
}

function capture(account: Account, params: z.output<typeof captureParams>, id: string): PaymentRecord {
  const payment = account.payments.get(id);
  checkStatus(account, payment, "captured", ["requires_capture"]);
  const amount = checkAmount(
    params.amount_to_capture ?? payment.amount,
    account.features.minimumCharge,
    "amount_to_capture",
  );
  if (amount > payment.amount) {
    throw invalidRequest(
      `The amount to capture (${amount}) is greater than the capturable amount (${payment.amount}).`,
      {
        code: "amount_too_large",
        param: "amount_to_capture",
      },
    );
  }
  captureHold(account, applyDraft(account, payment, draftPayment(account, payment, params)), amount);
  return payment;
}

function cancel(account: Account, params: z.output<typeof cancelParams>, id: string): PaymentRecord {
  const payment = account.payments.get(id);
  checkStatus(account, payment, "canceled", [...OPEN_STATUSES, "requires_capture", "processing"]);
  if (payment.status === "processing") withdrawDebit(account, payment);
  cancelPayment(account, payment, params.cancellation_reason);
  return payment;
}

export const paymentRoutes = [
  route("POST /v1/payment_intents", "payment_intent", createParams, create),
  route("POST /v1/payment_intents/:id", "payment_intent", updateParams, update),
  route("POST /v1/payment_intents/:id/confirm", "payment_intent", confirmParams, confirm),
  route("POST /v1/payment_intents/:id/capture", "payment_intent", captureParams, capture),
  route("POST /v1/payment_intents/:id/cancel", "payment_intent", cancelParams, cancel),
  route(
    "POST /v1/payment_intents/:id/verify_microdeposits",
    "payment_intent",
    verificationParams,
    (account, params, id) => verifyMicrodeposits(account, account.payments.get(id), params),
  ),
  route(
    "GET /v1/payment_intents/:id",
    "payment_intent",
    noParams,
    (account, _, id) => account.payments.get(id),
    "with_client_secret",
  ),
  route("GET /v1/payment_intents", "payment_intent[]", filters, ({ payments }, params) =>
    page(payments, payments.candidates("customer", params.customer), params, (row) =>
      fits(row.customer, params.customer),
    ),
  ),
];
