import { z } from "zod";
import { fits, listParams, page } from "../requests/paging";
import { text } from "../requests/params";
import { noParams, route } from "./route";
import { mergeMetadata, metadataParam } from "../core/metadata";

const filters = listParams.extend({ customer: text.optional(), payment_intent: text.optional() });

export const chargeRoutes = [
  route("GET /v1/charges/:id", "charge", noParams, (account, _, id) => account.charges.get(id)),
  route("GET /v1/charges", "charge[]", filters, ({ charges }, params) => {
    const { customer, payment_intent: payment } = params;
    const rows = payment ? charges.candidates("payment", payment) : charges.candidates("customer", customer);
    return page(charges, rows, params, (charge) => fits(charge.customer, customer));
  }),
  route("POST /v1/charges/:id", "charge", z.strictObject({ metadata: metadataParam }), (account, params, id) => {
    const charge = account.charges.get(id);
    charge.metadata = mergeMetadata(charge.metadata, params.metadata);
    account.events.emit("charge.updated", account.charges.save(charge));
    return charge;
  }),
];
