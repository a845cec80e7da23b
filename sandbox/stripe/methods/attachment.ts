import type { Account } from "../core/account";
import type { MethodRecord } from "../core/records";
import { invalidRequest, StripeFailure, wrongState } from "../errors";
import { type DeclineName, declineOf } from "../test-data/declines";

const SPENT =
  "This PaymentMethod was previously used without being attached to a Customer or was detached from a Customer, and may not be used again.";

/** The decline that answers a check of the card or account, if one does. */
export function declineOnSaving(method: MethodRecord): DeclineName | undefined {
  if (method.type === "us_bank_account") return method.blocked && "bank_account_blocked";
  return method.behavior?.canBeSaved ? undefined : method.behavior?.decline;
}

export function checkAttachable(method: MethodRecord): void {
  if (method.customer) throw wrongState("The payment method you provided has already been attached to a customer.");
  if (method.spent && method.spent !== "set_up") throw wrongState(SPENT);
  if (method.type === "us_bank_account" && !method.isVerified) {
    throw wrongState("A bank account must be verified before it can be attached to a customer. Use a SetupIntent.", {
      code: "bank_account_unverified",
    });
  }
  const decline = declineOnSaving(method);
  if (decline) throw new StripeFailure(402, declineOf(decline));
}

/** An attached method serves only its own customer, and an unattached one serves once. */
export function checkUsable(method: MethodRecord, customer: string | undefined): void {
  const param = "payment_method";
  if (method.spent) throw invalidRequest(SPENT, { param });
  if (!method.customer || method.customer === customer) return;
  throw invalidRequest(
    customer
      ? `The PaymentMethod ${method.id} does not belong to the Customer you supplied, ${customer}.`
      : `The PaymentMethod ${method.id} belongs to a Customer. Include that Customer in the \`customer\` parameter.`,
    { param },
  );
}

export function markUsed(account: Account, method: MethodRecord): void {
  if (method.customer) return;
  method.spent = "used";
  account.methods.save(method);
}

/** Keeps a method that an intent has set up: for the intent's customer, or for one to be named later. */
export function saveForFutureUse(account: Account, method: MethodRecord, customer: string | undefined): void {
  if (method.customer || method.spent === "detached") account.methods.save(method);
  else if (customer) attach(account, method, customer);
  else account.methods.save(Object.assign(method, { spent: "set_up" as const }));
}

export function attach(account: Account, method: MethodRecord, customer: string): void {
  method.customer = customer;
  method.spent = undefined;
  account.events.emit("payment_method.attached", account.methods.save(method));
}

export function detach(account: Account, method: MethodRecord): void {
  const customer = account.customers.find(method.customer);
  if (!customer) {
    throw wrongState("The payment method you provided is not attached to a customer so detachment is impossible.");
  }
  if (customer.defaultMethod === method.id)
    account.customers.save(Object.assign(customer, { defaultMethod: undefined }));
  method.customer = undefined;
  method.spent = "detached";
  account.events.emit("payment_method.detached", account.methods.save(method), { customer: customer.id });
}
