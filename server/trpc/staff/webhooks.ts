import { z } from "zod";
import {
  deliveryFilters,
  deliveryId,
  describeDelivery,
  endpointNames,
  listDeliveries,
} from "@/server/backoffice/webhooks/deliveries";
import { countFailed, resendDelivery, resendFailed } from "@/server/backoffice/webhooks/resend";
import { recordListed, recordView } from "@/server/staff/audit-reads";
import { managerProcedure, readerProcedure, router } from "./base";

const byDelivery = z.object({ id: deliveryId });

export const webhooksRouter = router({
  list: readerProcedure
    .input(deliveryFilters.extend({ cursor: z.string().optional() }))
    .query(async ({ ctx, input: { cursor, ...filters } }) =>
      recordListed(
        ctx.app,
        ctx,
        "webhooks",
        filters,
        await listDeliveries(ctx.app, ctx.scope, filters, { limit: 25, cursor }),
      ),
    ),
  get: readerProcedure.input(byDelivery).query(async ({ ctx, input }) => {
    const delivery = await describeDelivery(ctx.app, ctx.scope, input.id);
    await recordView(ctx.app, ctx, "webhook", delivery);
    return delivery;
  }),
  endpoints: readerProcedure.query(({ ctx }) => endpointNames(ctx.app, ctx.scope)),
  countFailed: readerProcedure.input(deliveryFilters).query(({ ctx, input }) => countFailed(ctx.app, ctx.scope, input)),
  resend: managerProcedure
    .meta({ allowance: "webhookSends" })
    .input(byDelivery)
    .mutation(({ ctx, input }) => resendDelivery(ctx.app, ctx.staff, ctx.scope, input.id)),
  resendFailed: managerProcedure
    .meta({ allowance: "webhookSends" })
    .input(deliveryFilters)
    .mutation(({ ctx, input }) => resendFailed(ctx.app, ctx.staff, ctx.scope, input)),
});
