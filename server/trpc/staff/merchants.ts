import { describeMerchant, listGroups, listMerchants } from "@/server/backoffice/merchants/queries";
import { merchantChanges, newMerchant } from "@/server/backoffice/merchants/requests";
import { createMerchant, updateMerchant } from "@/server/backoffice/merchants/settings";
import { ADMINS } from "@/server/staff/roles";
import { managerProcedure, router, staffProcedure } from "./base";
import { byId } from "./inputs";

export const merchantsRouter = router({
  list: managerProcedure.query(({ ctx }) => listMerchants(ctx.app, ctx.staff)),
  get: managerProcedure.input(byId).query(({ ctx, input }) => describeMerchant(ctx.app, ctx.staff, input.id)),
  groups: staffProcedure(ADMINS).query(({ ctx }) => listGroups(ctx.app)),
  create: staffProcedure(ADMINS)
    .input(newMerchant)
    .mutation(({ ctx, input }) => createMerchant(ctx.app, ctx.staff, input)),
  update: managerProcedure
    .input(merchantChanges.extend(byId.shape))
    .mutation(({ ctx, input: { id, ...changes } }) => updateMerchant(ctx.app, ctx.staff, id, changes)),
});
