import { z } from "zod";
import { listMembers, memberFilters } from "@/server/staff/list-members";
import {
  inviteMember,
  memberSettings,
  newMember,
  renewLink,
  resetTwoStep,
  setDisabled,
  unlockMember,
  updateMember,
} from "@/server/staff/members";
import { managerProcedure, router } from "./base";
import { byId } from "./inputs";

export const membersRouter = router({
  list: managerProcedure.input(memberFilters).query(({ ctx, input }) => listMembers(ctx.app, ctx.scope, input)),
  invite: managerProcedure
    .meta({ allowance: "additions" })
    .input(newMember)
    .mutation(({ ctx, input }) => inviteMember(ctx.app, ctx.staff, input)),
  update: managerProcedure
    .input(memberSettings.extend(byId.shape))
    .mutation(({ ctx, input: { id, ...settings } }) => updateMember(ctx.app, ctx.staff, id, settings)),
  setDisabled: managerProcedure
    .input(byId.extend({ disabled: z.boolean() }))
    .mutation(({ ctx, input }) => setDisabled(ctx.app, ctx.staff, input.id, input.disabled)),
  unlock: managerProcedure.input(byId).mutation(({ ctx, input }) => unlockMember(ctx.app, ctx.staff, input.id)),
  resetTwoStep: managerProcedure.input(byId).mutation(({ ctx, input }) => resetTwoStep(ctx.app, ctx.staff, input.id)),
  renewLink: managerProcedure.input(byId).mutation(({ ctx, input }) => renewLink(ctx.app, ctx.staff, input.id)),
});
