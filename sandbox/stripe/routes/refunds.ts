import { z } from "zod";
import { listParams, page } from "../requests/paging";
import { text } from "../requests/params";
import { noParams, route } from "./route";
import { chargeFilters, listByCharge } from "./list-by-charge";
import { mergeMetadata, metadataParam } from "../core/metadata";
import { createCredit, createRefund, creditParams, refundParams } from "../refunds/create";

export const refundRoutes = [
  route("POST /v1/refunds", "refund", refundParams, createRefund),
  route("POST /v1/refunds/:id", "refund", z.strictObject({ metadata: metadataParam }), (account, params, id) => {
    const refund = account.refunds.get(id);
    refund.metadata = mergeMetadata(refund.metadata, params.metadata);
    account.events.emit("refund.updated", account.refunds.save(refund));
    return refund;
  }),
  route("GET /v1/refunds/:id", "refund", noParams, (account, _, id) => account.refunds.get(id)),
  route("GET /v1/refunds", "refund[]", chargeFilters, (account, params) =>
    listByCharge(account, account.refunds, params),
  ),

  route("POST /v1/credits", "credit", creditParams, createCredit),
  route("GET /v1/credits/:id", "credit", noParams, (account, _, id) => account.credits.get(id)),
  route("GET /v1/credits", "credit[]", listParams.extend({ customer: text.optional() }), ({ credits }, params) =>
    page(credits, credits.candidates("customer", params.customer), params),
  ),
];
