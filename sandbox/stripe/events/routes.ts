import { listParams, page } from "../api/paging";
import { listOf, text } from "../api/params";
import { noParams, route } from "../api/route";
import { invalidRequest } from "../errors";

const filters = listParams.extend({ type: text.optional(), types: listOf(text).optional() });

/** A pattern is a whole type, or the start of one followed by `*`. */
export function isOfType(type: string, patterns: string[] | undefined): boolean {
  return (
    patterns?.some((pattern) => (pattern.endsWith("*") ? type.startsWith(pattern.slice(0, -1)) : type === pattern)) ??
    true
  );
}

export const eventRoutes = [
  route("GET /v1/events/:id", "event", noParams, (account, _, id) => account.events.records.get(id)),
  route("GET /v1/events", "event[]", filters, ({ events: { records } }, params) => {
    if (params.type && params.types) throw invalidRequest("You may only specify one of these parameters: type, types.");
    const patterns = params.type ? [params.type] : params.types;
    return page(records, records.all, params, (event) => isOfType(event.type, patterns));
  }),
];
