import { z } from "zod";
import {
  createClient,
  listClients,
  revokeClient,
  rotateClientSecret,
  updateClient,
} from "@/server/backoffice/merchants/api-clients";
import { clientSettings } from "@/server/backoffice/merchants/requests";
import { uuid } from "@/server/platform/fields";
import { managerProcedure, router } from "./base";
import { byId } from "./inputs";

export const clientsRouter = router({
  list: managerProcedure
    .input(z.object({ merchantId: uuid }))
    .query(({ ctx, input }) => listClients(ctx.app, ctx.staff, input.merchantId)),
  create: managerProcedure
    .meta({ allowance: "additions" })
    .input(clientSettings)
    .mutation(({ ctx, input }) => createClient(ctx.app, ctx.staff, input)),
  update: managerProcedure
    .input(clientSettings.extend(byId.shape))
    .mutation(({ ctx, input: { id, ...settings } }) => updateClient(ctx.app, ctx.staff, id, settings)),
  rotate: managerProcedure.input(byId).mutation(({ ctx, input }) => rotateClientSecret(ctx.app, ctx.staff, input.id)),
  revoke: managerProcedure.input(byId).mutation(({ ctx, input }) => revokeClient(ctx.app, ctx.staff, input.id)),
});
