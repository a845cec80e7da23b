import { z } from "zod";
import {
  createClient,
  listClients,
  revokeClient,
  rotateClientSecret,
  updateClient,
} from "@/server/backoffice/merchants/api-clients";
import { describeMerchant, listGroups, listMerchants } from "@/server/backoffice/merchants/queries";
import { clientSettings, merchantChanges, newMerchant } from "@/server/backoffice/merchants/requests";
import { createMerchant, updateMerchant } from "@/server/backoffice/merchants/settings";
import { uuid } from "@/server/platform/fields";
import { ADMINS, MANAGERS } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";

const managing = staffProcedure(MANAGERS);
const byId = z.object({ id: uuid });

export const merchantsRouter = router({
  list: managing.query(({ ctx }) => listMerchants(ctx.app, ctx.staff)),
  get: managing.input(byId).query(({ ctx, input }) => describeMerchant(ctx.app, ctx.staff, input.id)),
  groups: staffProcedure(ADMINS).query(({ ctx }) => listGroups(ctx.app)),
  create: staffProcedure(ADMINS)
    .input(newMerchant)
    .mutation(({ ctx, input }) => createMerchant(ctx.app, ctx.staff, input)),
  update: managing
    .input(merchantChanges.extend(byId.shape))
    .mutation(({ ctx, input: { id, ...changes } }) => updateMerchant(ctx.app, ctx.staff, id, changes)),
});

export const clientsRouter = router({
  list: managing
    .input(z.object({ merchantId: uuid }))
    .query(({ ctx, input }) => listClients(ctx.app, ctx.staff, input.merchantId)),
  create: managing.input(clientSettings).mutation(({ ctx, input }) => createClient(ctx.app, ctx.staff, input)),
  update: managing
    .input(clientSettings.extend(byId.shape))
    .mutation(({ ctx, input: { id, ...settings } }) => updateClient(ctx.app, ctx.staff, id, settings)),
  rotate: managing.input(byId).mutation(({ ctx, input }) => rotateClientSecret(ctx.app, ctx.staff, input.id)),
  revoke: managing.input(byId).mutation(({ ctx, input }) => revokeClient(ctx.app, ctx.staff, input.id)),
});
