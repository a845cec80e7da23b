import { isOfType } from "../core/event-log";
import { listParams, page } from "../requests/paging";
import { listOf, text } from "../requests/params";
import { noParams, route } from "./route";
import { invalidRequest } from "../errors";

const filters = listParams.extend({ type: text.optional(), types: listOf(text).optional() });

export const eventRoutes = [
  route("GET /v1/events/:id", "event", noParams, (account, _, id) => account.events.records.get(id)),
  route("GET /v1/events", "event[]", filters, ({ events: { records } }, params) => {
    if (params.type && params.types) throw invalidRequest("You may only specify one of these parameters: type, types.");
    const patterns = params.type ? [params.type] : params.types;
    return page(records, records.all, params, (event) => isOfType(event.type, patterns));
  }),
];
