import { z } from "zod";
import { EVENT_NAMES } from "../../webhooks/events";
import { listEvents } from "../../webhooks/queries";
import { eventReply, type EventView } from "../../webhooks/view";
import { listQuery, merchantRoute, type Route } from "../route";

export const EVENT_ROUTES: Route[] = [
  merchantRoute({
    tag: "Events",
    method: "GET",
    path: "/v2/events",
    operationId: "listEvents",
    summary: "List webhook bodies",
    description: "For catching up after your receiver has been away.",
    answers: "list",
    query: listQuery.extend({ name: z.enum(Object.values(EVENT_NAMES).flat()).optional() }),
    reply: eventReply,
    async handle({ ctx, merchant, query }) {
      const listing = await listEvents(ctx, merchant.id, query);
      return { listing, items: listing.rows.map(({ body }): EventView => JSON.parse(body)) };
    },
  }),
];
