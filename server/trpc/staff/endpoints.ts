import { z } from "zod";
import { authInput } from "@/server/backoffice/webhooks/endpoint-auth";
import {
  createEndpoint,
  endRotation,
  listEndpoints,
  resumeEndpoint,
  rotateEndpointSecret,
  updateEndpoint,
} from "@/server/backoffice/webhooks/endpoints";
import { listKeys, retireOldWebhookKeys, rotateWebhookKey } from "@/server/backoffice/webhooks/keys";
import { sendTestEvent } from "@/server/backoffice/webhooks/resend";
import { CHOOSABLE_EVENT_NAMES } from "@/server/core/events/event-names";
import { text, uuid } from "@/server/platform/fields";
import { ADMINS } from "@/server/staff/roles";
import { managerProcedure, router, staffProcedure } from "./base";
import { byId } from "./inputs";

const url = z.string().trim().pipe(text(0, 2000));

const events = z
  .array(z.string())
  .min(1, "Choose at least one event")
  .refine(
    (names) => names.every((name) => CHOOSABLE_EVENT_NAMES.some((known) => known === name)),
    `Choose from ${CHOOSABLE_EVENT_NAMES.join(", ")}`,
  )
  .transform((names) => CHOOSABLE_EVENT_NAMES.filter((name) => names.includes(name)));

export const endpointsRouter = router({
  list: managerProcedure
    .input(z.object({ merchantId: uuid }))
    .query(({ ctx, input }) => listEndpoints(ctx.app, ctx.staff, input.merchantId)),
  create: managerProcedure
    .meta({ allowance: "additions" })
    .input(
      z.object({ merchantId: uuid, url, events: events.default(CHOOSABLE_EVENT_NAMES), auth: authInput.default(null) }),
    )
    .mutation(({ ctx, input }) => createEndpoint(ctx.app, ctx.staff, input)),
  update: managerProcedure
    .input(
      byId.extend({
        url: url.optional(),
        active: z.boolean().optional(),
        events: events.optional(),
        auth: authInput.optional(),
      }),
    )
    .mutation(({ ctx, input: { id, ...changes } }) => updateEndpoint(ctx.app, ctx.staff, id, changes)),
  resume: managerProcedure
    .meta({ allowance: "webhookSends" })
    .input(byId)
    .mutation(({ ctx, input }) => resumeEndpoint(ctx.app, ctx.staff, input.id)),
  rotate: managerProcedure.input(byId).mutation(({ ctx, input }) => rotateEndpointSecret(ctx.app, ctx.staff, input.id)),
  endRotation: managerProcedure.input(byId).mutation(({ ctx, input }) => endRotation(ctx.app, ctx.staff, input.id)),
  keys: managerProcedure.query(({ ctx }) => listKeys(ctx.app)),
  rotateKey: staffProcedure(ADMINS).mutation(({ ctx }) => rotateWebhookKey(ctx.app, ctx.staff)),
  retireOldKeys: staffProcedure(ADMINS).mutation(({ ctx }) => retireOldWebhookKeys(ctx.app, ctx.staff)),
  sendTest: managerProcedure
    .meta({ allowance: "webhookSends" })
    .input(byId)
    .mutation(({ ctx, input }) => sendTestEvent(ctx.app, ctx.staff, input.id)),
});
