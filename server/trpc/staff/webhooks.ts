import { z } from "zod";
import {
  deliveryFilters,
  deliveryId,
  describeDelivery,
  endpointNames,
  listDeliveries,
} from "@/server/backoffice/webhooks/deliveries";
import { countFailed, resendDelivery, resendFailed } from "@/server/backoffice/webhooks/resend";
import { managerProcedure, readerProcedure, router } from "./base";

const byDelivery = z.object({ id: deliveryId });

export const webhooksRouter = router({
  list: readerProcedure
    .input(deliveryFilters.extend({ cursor: z.string().optional() }))
    .query(({ ctx, input: { cursor, ...filters } }) =>
      listDeliveries(ctx.app, ctx.scope, filters, { limit: 25, cursor }),
    ),
  get: readerProcedure.input(byDelivery).query(({ ctx, input }) => describeDelivery(ctx.app, ctx.scope, input.id)),
  endpoints: readerProcedure.query(({ ctx }) => endpointNames(ctx.app, ctx.scope)),
  countFailed: readerProcedure.input(deliveryFilters).query(({ ctx, input }) => countFailed(ctx.app, ctx.scope, input)),
  resend: managerProcedure
    .input(byDelivery)
    .mutation(({ ctx, input }) => resendDelivery(ctx.app, ctx.staff, ctx.scope, input.id)),
  resendFailed: managerProcedure
    .input(deliveryFilters)
    .mutation(({ ctx, input }) => resendFailed(ctx.app, ctx.staff, ctx.scope, input)),
});
