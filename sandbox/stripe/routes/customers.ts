import { z } from "zod";
import { fits, listParams, page } from "../requests/paging";
import { clearableText, listOf, text, updated } from "../requests/params";
import { noParams, route } from "./route";
import type { Account } from "../core/account";
import { mergeMetadata, metadataParam } from "../core/metadata";
import type { CustomerRecord } from "../core/records";
import { invalidRequest } from "../errors";
import { changedFields } from "../core/changed-fields";
import { attach, checkAttachable, detach } from "../methods/attachment";
import { resolveMethod } from "../methods/create";
import { contactParams, mergeContact } from "../customers/contact";
import { undeletedCustomer } from "../customers/lookup";
import { renderCustomer } from "../customers/render";

const sharedParams = contactParams.extend({
  description: clearableText,
  metadata: metadataParam,
  preferred_locales: listOf(text).optional(),
});
const createParams = sharedParams.extend({ payment_method: text.optional() });
const updateParams = sharedParams.extend({
  invoice_settings: z.strictObject({ default_payment_method: clearableText }).optional(),
});

function changes(customer: Partial<CustomerRecord>, params: z.output<typeof sharedParams>): Partial<CustomerRecord> {
  return {
    ...mergeContact(customer, params),
    description: updated(customer.description, params.description),
    metadata: mergeMetadata(customer.metadata, params.metadata),
    locales: params.preferred_locales ?? customer.locales,
  };
}

function create(account: Account, params: z.output<typeof createParams>): CustomerRecord {
  const customer: CustomerRecord = { ...account.stamp("cus"), object: "customer", ...changes({}, params) };
  const method = params.payment_method ? resolveMethod(account, params.payment_method, "payment_method") : undefined;
  if (method) checkAttachable(method);
  account.events.emit("customer.created", account.customers.save(customer));
  if (method) attach(account, method, customer.id);
  return customer;
}

function update(account: Account, params: z.output<typeof updateParams>, id: string): CustomerRecord {
  const customer = undeletedCustomer(account, id);
  const param = "invoice_settings[default_payment_method]";
  const defaultMethod = updated(customer.defaultMethod, params.invoice_settings?.default_payment_method);
  if (defaultMethod && account.methods.get(defaultMethod, param).customer !== id) {
    throw invalidRequest("The default payment method must be attached to the customer.", { param });
  }
  const before = renderCustomer(customer);
  account.customers.save(Object.assign(customer, changes(customer, params), { defaultMethod }));
  account.events.emit("customer.updated", customer, changedFields(before, renderCustomer(customer)));
  return customer;
}

function remove(account: Account, id: string): CustomerRecord {
  const customer = undeletedCustomer(account, id);
  for (const method of account.methods.candidates("customer", id)) {
    if (method.customer === id && !account.setup.choices.keepsOrphanedMethods) detach(account, method);
  }
  account.events.emit("customer.deleted", customer);
  customer.deleted = true;
  return account.customers.save(customer);
}

export const customerRoutes = [
  route("POST /v1/customers", "customer", createParams, create),
  route("POST /v1/customers/:id", "customer", updateParams, update),
  route("DELETE /v1/customers/:id", "customer", noParams, (account, _, id) => remove(account, id)),
  route("GET /v1/customers/:id", "customer", noParams, (account, _, id) => account.customers.get(id)),
  route("GET /v1/customers", "customer[]", listParams.extend({ email: text.optional() }), ({ customers }, params) =>
    page(
      customers,
      customers.candidates("email", params.email),
      params,
      (row) => !row.deleted && fits(row.email, params.email),
    ),
  ),
];
