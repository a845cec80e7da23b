import { z } from "zod";
import { ALL_EVENT_NAMES, ORIGINAL_EVENT_NAMES } from "@/server/core/events/event-names";
import { listEvents } from "@/server/core/events/queries";
import { bodyOf } from "@/server/core/events/sealed-body";
import { oneOrMore } from "@/server/platform/query";
import { eventReply, type EventView } from "@/server/webhooks/event-bodies";
import { listQuery } from "../list-query";
import { merchantRoute, type Route } from "../route";

export const EVENT_ROUTES: Route[] = [
  merchantRoute({
    tag: "Events",
    method: "GET",
    path: "/v2/events",
    operationId: "listEvents",
    summary: "List webhook bodies",
    description:
      "For catching up after your receiver has been away. Without `name` it lists only the names of version 0.1.0, so " +
      "that no client meets one that it has not seen: " +
      ORIGINAL_EVENT_NAMES.map((name) => `\`${name}\``).join(", ") +
      ".",
    returns: "list",
    query: listQuery.extend({ name: oneOrMore(z.enum(ALL_EVENT_NAMES)) }),
    reply: eventReply,
    async handle({ ctx, merchant, query }) {
      const listing = await listEvents(ctx, merchant.id, query);
      return { listing, items: listing.rows.map((event): EventView => JSON.parse(bodyOf(ctx, event))) };
    },
  }),
];
