import { z } from "zod";
import {
  deliveryFilters,
  deliveryId,
  describeDelivery,
  endpointNames,
  listDeliveries,
} from "@/server/backoffice/webhooks/deliveries";
import {
  createEndpoint,
  endRotation,
  listEndpoints,
  rotateEndpointSecret,
  updateEndpoint,
} from "@/server/backoffice/webhooks/endpoints";
import { countFailed, resendDelivery, resendFailed, sendTestEvent } from "@/server/backoffice/webhooks/resend";
import { text, uuid } from "@/server/platform/fields";
import { MANAGERS, READERS } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";

const reading = staffProcedure(READERS);
const managing = staffProcedure(MANAGERS);
const byId = z.object({ id: uuid });
const byDelivery = z.object({ id: deliveryId });
const url = z.string().trim().pipe(text(0, 2000));

export const endpointsRouter = router({
  list: managing
    .input(z.object({ merchantId: uuid }))
    .query(({ ctx, input }) => listEndpoints(ctx.app, ctx.staff, input.merchantId)),
  create: managing
    .input(z.object({ merchantId: uuid, url }))
    .mutation(({ ctx, input }) => createEndpoint(ctx.app, ctx.staff, input.merchantId, input.url)),
  update: managing
    .input(byId.extend({ url: url.optional(), active: z.boolean().optional() }))
    .mutation(({ ctx, input: { id, ...changes } }) => updateEndpoint(ctx.app, ctx.staff, id, changes)),
  rotate: managing.input(byId).mutation(({ ctx, input }) => rotateEndpointSecret(ctx.app, ctx.staff, input.id)),
  endRotation: managing.input(byId).mutation(({ ctx, input }) => endRotation(ctx.app, ctx.staff, input.id)),
  sendTest: managing.input(byId).mutation(({ ctx, input }) => sendTestEvent(ctx.app, ctx.staff, input.id)),
});

export const webhooksRouter = router({
  list: reading
    .input(deliveryFilters.extend({ cursor: z.string().optional() }))
    .query(({ ctx, input: { cursor, ...filters } }) =>
      listDeliveries(ctx.app, ctx.scope, filters, { limit: 25, cursor }),
    ),
  get: reading.input(byDelivery).query(({ ctx, input }) => describeDelivery(ctx.app, ctx.scope, input.id)),
  endpoints: reading.query(({ ctx }) => endpointNames(ctx.app, ctx.scope)),
  countFailed: reading.input(deliveryFilters).query(({ ctx, input }) => countFailed(ctx.app, ctx.scope, input)),
  resend: managing
    .input(byDelivery)
    .mutation(({ ctx, input }) => resendDelivery(ctx.app, ctx.staff, ctx.scope, input.id)),
  resendFailed: managing
    .input(deliveryFilters)
    .mutation(({ ctx, input }) => resendFailed(ctx.app, ctx.staff, ctx.scope, input)),
});
