import { z } from "zod";
import { checkAmount, currency, flag, integer, text } from "../requests/params";
import type { Account } from "../core/account";
import { DAY_SECONDS } from "../core/clock";
import { mergeMetadata, metadataParam } from "../core/metadata";
import type { ChargeRecord, CreditRecord, RefundRecord } from "../core/records";
import { undeletedCustomer } from "../customers/lookup";
import { closeRefundedInquiry, isRefundableDuring, lostAmountOf } from "../disputes/lifecycle";
import { invalidRequest, wrongState } from "../errors";
import { endFraudSigns } from "../radar/lifecycle";
import { startRefundOrCredit } from "./lifecycle";

const DEBIT_REFUND_DAYS = 180;
const reason = z.enum(["duplicate", "fraudulent", "requested_by_customer"]).optional();

export const refundParams = z.strictObject({
  charge: text.optional(),
  payment_intent: text.optional(),
  amount: integer.optional(),
  currency: currency.optional(),
  reason,
  reverse_transfer: flag.optional(),
  refund_application_fee: flag.optional(),
  metadata: metadataParam,
});

export const creditParams = z.strictObject({
  amount: integer,
  currency,
  customer: text,
  payment_method: text,
  reason,
  metadata: metadataParam,
});

export function createRefund(account: Account, params: z.output<typeof refundParams>): RefundRecord {
  const metadata = mergeMetadata(undefined, params.metadata);
  const charge = chargeToRefund(account, params);
  checkRefundable(account, charge);
  checkReversible(account, charge, params);
  const refund: RefundRecord = {
    ...account.stamp("re"),
    object: "refund",
    status: "pending",
    amount: amountToRefund(account, charge, params.amount),
    charge: charge.id,
    payment: charge.payment,
    method: charge.method,
    customer: charge.customer,
    reason: params.reason,
    reversesTransfer: params.reverse_transfer,
    returnsFee: params.refund_application_fee,
    metadata,
  };
  charge.refunded += refund.amount;
  startRefundOrCredit(account, refund, charge.status === "pending");
  account.events.emit("charge.refunded", account.charges.save(charge));
  closeRefundedInquiry(account, charge);
  if (charge.refunded === charge.captured)
    endFraudSigns(account, charge, params.reason === "fraudulent" ? "refunded_as_fraud" : "refunded");
  return refund;
}

export function createCredit(account: Account, params: z.output<typeof creditParams>): CreditRecord {
  const customer = undeletedCustomer(account, params.customer, "customer");
  const method = account.methods.get(params.payment_method, "payment_method");
  if (method.type !== "card" || method.customer !== customer.id) {
    throw invalidRequest("A credit goes to a card that is attached to the customer.", { param: "payment_method" });
  }
  const credit: CreditRecord = {
    ...account.stamp("cr"),
    object: "credit",
    status: "pending",
    amount: checkAmount(params.amount, account.features.minimumCharge),
    method: method.id,
    customer: customer.id,
    reason: params.reason,
    metadata: mergeMetadata(undefined, params.metadata),
  };
  startRefundOrCredit(account, credit);
  return credit;
}

function chargeToRefund(account: Account, params: z.output<typeof refundParams>): ChargeRecord {
  if (Boolean(params.charge) === Boolean(params.payment_intent)) {
    throw invalidRequest("Provide exactly one of these parameters: charge, payment_intent.");
  }
  if (params.charge) return account.charges.get(params.charge, "charge");
  const payment = account.payments.get(params.payment_intent ?? "", "payment_intent");
  const charge = account.charges.find(payment.charge);
  if (charge) return charge;
  throw wrongState(`PaymentIntent ${payment.id} does not have a successful charge to refund.`, {
    code: "charge_not_refundable",
  });
}

function checkRefundable(account: Account, charge: ChargeRecord): void {
  const code = "charge_not_refundable";
  if (charge.status === "failed") throw wrongState(`Charge ${charge.id} failed, so it cannot be refunded.`, { code });
  if (charge.status === "succeeded" && charge.captured === 0) {
    throw wrongState(`Charge ${charge.id} was not captured. To release a hold, cancel its PaymentIntent.`, { code });
  }
  if (charge.mandate && account.clock.now() > charge.created + DEBIT_REFUND_DAYS * DAY_SECONDS) {
    throw wrongState(`A bank debit can be refunded for ${DEBIT_REFUND_DAYS} days only.`, { code });
  }
  const dispute = account.disputes.find(charge.dispute);
  if (dispute && !isRefundableDuring(dispute, charge)) {
    throw wrongState(`Charge ${charge.id} has been charged back; cannot issue a refund.`, { code: "charge_disputed" });
  }
}

function checkReversible(account: Account, charge: ChargeRecord, params: z.output<typeof refundParams>): void {
  const { transfer, applicationFee } = account.payments.get(charge.payment);
  if (params.reverse_transfer && !transfer) {
    throw invalidRequest(`Charge ${charge.id} has no transfer to reverse.`, { param: "reverse_transfer" });
  }
  if (!params.refund_application_fee) return;
  const param = "refund_application_fee";
  if (!applicationFee) throw invalidRequest(`Charge ${charge.id} has no application fee to refund.`, { param });
  if (!params.reverse_transfer) {
    throw invalidRequest("To refund a destination charge's application fee, also reverse its transfer.", { param });
  }
}

function amountToRefund(account: Account, charge: ChargeRecord, asked: number | undefined): number {
  const lost = lostAmountOf(account.disputes.find(charge.dispute));
  const left = (charge.status === "pending" ? charge.amount : charge.captured) - charge.refunded - lost;
  if (asked !== undefined && asked < 1) {
    throw invalidRequest("Invalid amount: must be a positive integer.", {
      code: "parameter_invalid_integer",
      param: "amount",
    });
  }
  if (left === 0)
    throw wrongState(`Charge ${charge.id} has already been refunded.`, { code: "charge_already_refunded" });
  if (asked !== undefined && asked > left) {
    throw wrongState(
      `Refund amount (${dollars(asked)}) is greater than unrefunded amount on charge (${dollars(left)})`,
      {
        param: "amount",
      },
    );
  }
  return asked ?? left;
}

function dollars(cents: number): string {
  return `$${(cents / 100).toFixed(2)}`;
}
