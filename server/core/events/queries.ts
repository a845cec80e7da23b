import type { Event } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { createdBetween, type Listing, type ListQuery, readListing } from "@/server/platform/paging";
import { among, type OneOrMore } from "@/server/platform/query";
import { ORIGINAL_EVENT_NAMES } from "./event-names";

export function listEvents(
  ctx: Context,
  merchantId: string,
  query: ListQuery & { name?: OneOrMore<string> },
): Promise<Listing<Event>> {
  const where = { merchantId, name: among(query.name ?? ORIGINAL_EVENT_NAMES), ...createdBetween(query) };
  return readListing(ctx, { list: "events", merchantId }, query, {
    read: (window) => ctx.db.event.findMany({ ...window, where: { AND: [where, window.where] } }),
    count: () => ctx.db.event.count({ where }),
  });
}
