import { ownedBy } from "../balances/owners";
import { isOfType } from "../core/event-log";
import { PLATFORM } from "../core/money-records";
import { listParams, page } from "../requests/paging";
import { listOf, text } from "../requests/params";
import { forAnyAccount, noParams, route } from "./route";
import { invalidRequest } from "../errors";

const MAX_TYPES = 20;

const filters = listParams.extend({ type: text.optional(), types: listOf(text).optional() });

export const eventRoutes = forAnyAccount([
  route("GET /v1/events/:id", "event", noParams, ({ events }, _, id, owner) => ownedBy(owner, events.records).get(id)),
  route("GET /v1/events", "event[]", filters, ({ events: { records } }, params, _, owner) => {
    if (params.type && params.types) throw invalidRequest("You may only specify one of these parameters: type, types.");
    if (params.types && params.types.length > MAX_TYPES)
      throw invalidRequest(`Invalid types: must have at most ${MAX_TYPES} items.`, { param: "types" });
    const patterns = params.type ? [params.type] : params.types;
    return page(
      records,
      records.all,
      params,
      (event) => (event.owner ?? PLATFORM) === owner && isOfType(event.type, patterns),
    );
  }),
]);
