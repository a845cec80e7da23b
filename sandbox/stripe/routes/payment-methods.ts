import { z } from "zod";
import { fits, type Page, page, pageParams } from "../requests/paging";
import { integer, text } from "../requests/params";
import { noParams, route } from "./route";
import type { Account } from "../core/account";
import { mergeMetadata, metadataParam } from "../core/metadata";
import type { MethodRecord } from "../core/records";
import { contactParams, mergeContact } from "../customers/contact";
import { undeletedCustomer } from "../customers/lookup";
import { invalidRequest, wrongState } from "../errors";
import { changedFields } from "../core/changed-fields";
import { attach, checkAttachable, detach } from "../methods/attachment";
import { bankAccountKindParams } from "../methods/bank-accounts";
import { checkExpiry } from "../methods/cards";
import { allowRedisplay, methodParams, methodType, newMethod, resolveMethod } from "../methods/create";
import { renderMethod } from "../methods/render";

const updateParams = z.strictObject({
  billing_details: contactParams.optional(),
  card: z.strictObject({ exp_month: integer, exp_year: integer }).partial().optional(),
  us_bank_account: bankAccountKindParams.optional(),
  allow_redisplay: allowRedisplay,
  metadata: metadataParam,
});
const filters = pageParams.extend({ type: methodType.optional() });

function update(account: Account, params: z.output<typeof updateParams>, id: string): MethodRecord {
  const method = resolveMethod(account, id);
  if (!method.customer) throw wrongState("You must save this PaymentMethod to a customer before you can update it.");
  const before = renderMethod(method);
  Object.assign(method, {
    ...detailChanges(method, params),
    billing: mergeContact(method.billing, params.billing_details),
    allowRedisplay: params.allow_redisplay ?? method.allowRedisplay,
    metadata: mergeMetadata(method.metadata, params.metadata),
  });
  account.methods.save(method);
  account.events.emit("payment_method.updated", method, changedFields(before, renderMethod(method)));
  return method;
}

function detailChanges(method: MethodRecord, params: z.output<typeof updateParams>): Partial<MethodRecord> {
  const { card, us_bank_account: bank } = params;
  const other = method.type === "card" ? "us_bank_account" : "card";
  if (params[other]) throw invalidRequest(`This PaymentMethod is of type ${method.type}.`, { param: other });
  if (method.type === "card") {
    return card ? checkExpiry(card.exp_month ?? method.expMonth, card.exp_year ?? method.expYear) : {};
  }
  return {
    holderType: bank?.account_holder_type ?? method.holderType,
    accountType: bank?.account_type ?? method.accountType,
  };
}

function attachTo(account: Account, params: { customer: string }, id: string): MethodRecord {
  const method = resolveMethod(account, id);
  const customer = undeletedCustomer(account, params.customer, "customer");
  if (method.customer === customer.id) return method;
  checkAttachable(method);
  attach(account, method, customer.id);
  return method;
}

function list({ methods }: Account, params: z.output<typeof filters>, customer?: string): Page<MethodRecord> {
  const matches = (method: MethodRecord): boolean => fits(method.customer, customer) && fits(method.type, params.type);
  return page(methods, methods.candidates("customer", customer), params, matches);
}

export const methodRoutes = [
  route(
    "POST /v1/payment_methods",
    "payment_method",
    methodParams,
    (account, params) => account.methods.save(newMethod(account, params)),
    "open",
  ),
  route("POST /v1/payment_methods/:id", "payment_method", updateParams, update),
  route("POST /v1/payment_methods/:id/attach", "payment_method", z.strictObject({ customer: text }), attachTo),
  route("POST /v1/payment_methods/:id/detach", "payment_method", noParams, (account, _, id) => {
    const method = resolveMethod(account, id);
    detach(account, method);
    return method;
  }),
  route("GET /v1/payment_methods/:id", "payment_method", noParams, (account, _, id) => {
    const method = resolveMethod(account, id);
    return account.methods.find(id) ?? account.methods.save(method);
  }),
  route(
    "GET /v1/payment_methods",
    "payment_method[]",
    filters.extend({ customer: text.optional() }),
    (account, params) =>
      list(account, params, params.customer && undeletedCustomer(account, params.customer, "customer").id),
  ),
  route("GET /v1/customers/:id/payment_methods", "payment_method[]", filters, (account, params, id) =>
    list(account, params, undeletedCustomer(account, id).id),
  ),
  route("GET /v1/mandates/:id", "mandate", noParams, (account, _, id) => account.mandates.get(id)),
];
