import { unknownParameter, updated } from "../requests/params";
import type { Account } from "../core/account";
import { mergeMetadata } from "../core/metadata";
import type { IntentRecord, MethodOptions, MethodRecord } from "../core/records";
import { undeletedCustomer } from "../customers/lookup";
import { invalidRequest } from "../errors";
import { checkUsable } from "../methods/attachment";
import { newMethod, resolveMethod } from "../methods/create";
import type { SharedParams } from "./params";

/** An intent as a request would leave it. Nothing is saved until every check has passed. */ import type { Form } from "../requests/form";

export interface Draft<Intent extends IntentRecord> {
  intent: Intent;
  method: MethodRecord | undefined;
}

type Params = SharedParams & { payment_method_options?: MethodOptions };

export function draftIntent<Intent extends IntentRecord>(
  account: Account,
  current: Intent,
  params: Params,
): Draft<Intent> {
  if (params.allowed_payment_method_types && params.automatic_payment_methods) {
    throw invalidRequest(
      "You may only specify one of these parameters: allowed_payment_method_types, automatic_payment_methods.",
      { param: "automatic_payment_methods" },
    );
  }
  checkEnabled(account, params.payment_method_options);
  const chosen = chosenMethod(account, params);
  const intent: Intent = {
    ...current,
    customer: params.customer ? undeletedCustomer(account, params.customer, "customer").id : current.customer,
    description: updated(current.description, params.description),
    metadata: mergeMetadata(current.metadata, params.metadata),
    allowedTypes: params.allowed_payment_method_types ?? current.allowedTypes,
    allowRedirects: params.automatic_payment_methods?.allow_redirects ?? current.allowRedirects,
    onBehalfOf: params.on_behalf_of ?? current.onBehalfOf,
    options: mergeOptions(current.options, params.payment_method_options),
  };
  if (chosen) {
    checkUsable(chosen, intent.customer);
    Object.assign(intent, { method: chosen.id, status: "requires_confirmation", action: undefined });
  }
  const method = chosen ?? account.methods.find(intent.method);
  if (method && intent.allowedTypes?.includes(method.type) === false) {
    throw invalidRequest(
      `The PaymentMethod provided (${method.type}) is not allowed here. Add its type to \`allowed_payment_method_types\`.`,
      { param: "payment_method" },
    );
  }
  return { intent, method };
}

/** Refuses the parameters that make sense only when the intent is being confirmed. */
export function checkUnconfirmed(params: Params, names: string[]): void {
  const sent = Object.entries(params).find(([name, value]) => value !== undefined && names.includes(name))?.[0];
  const param = params.payment_method_options?.card?.moto ? "payment_method_options[card][moto]" : sent;
  if (param) throw invalidRequest(`The parameter \`${param}\` cannot be passed unless \`confirm\` is true.`, { param });
}

/** Makes a request to create and confirm an intent into its first step alone. */
export function dropConfirmation(form: Form): void {
  const names = ["confirm", "error_on_requires_action", "mandate", "mandate_data", "off_session", "return_url"];
  for (const name of [...names, "payment_method_options"]) delete form[name];
}

/** The method that a confirmation will use. */
export function methodToConfirm({ intent, method }: Draft<IntentRecord>): MethodRecord {
  if (!method) {
    throw invalidRequest("You cannot confirm this intent because it's missing a payment method.", {
      code: `${intent.object}_unexpected_state`,
      param: "payment_method",
    });
  }
  // An intent that waits for its customer has used its method already, and may go on with it.
  if (intent.status !== "requires_action") checkUsable(method, intent.customer);
  return method;
}

/** Saves the draft's method if it is new, and copies the draft onto the stored intent. */
export function applyDraft<Intent extends IntentRecord>(
  account: Account,
  stored: Intent,
  draft: Draft<Intent>,
): Intent {
  if (draft.method && !account.methods.find(draft.method.id)) account.methods.save(draft.method);
  return Object.assign(stored, draft.intent);
}

function checkEnabled({ features }: Account, { card }: MethodOptions = {}): void {
  if (card?.moto !== undefined && !features.phoneOrders) throw unknownParameter("payment_method_options[card][moto]");
  if (card?.request_partial_authorization === "if_available" && !features.partialAuthorization) {
    throw invalidRequest("This account is not eligible for the requested card features.", {
      code: "payment_intent_invalid_parameter",
      param: "payment_method_options[card][request_partial_authorization]",
    });
  }
}

function chosenMethod(account: Account, params: Params): MethodRecord | undefined {
  const { payment_method: id, payment_method_data: data } = params;
  if (id && data)
    throw invalidRequest("You may only specify one of these parameters: payment_method, payment_method_data.");
  if (id) return resolveMethod(account, id, "payment_method");
  return data && newMethod(account, data);
}

function mergeOptions(current: MethodOptions | undefined, sent: MethodOptions | undefined): MethodOptions | undefined {
  if (!current || !sent) return sent ?? current;
  return {
    card: { ...current.card, ...sent.card },
    us_bank_account: { ...current.us_bank_account, ...sent.us_bank_account },
  };
}
