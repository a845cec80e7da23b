import { z } from "zod";
import { uuid } from "../../platform/fields";
import { listMembers, memberFilters } from "../../staff/list-members";
import {
  inviteMember,
  memberSettings,
  newMember,
  renewLink,
  resetTwoStep,
  setDisabled,
  unlockMember,
  updateMember,
} from "../../staff/members";
import { MANAGERS } from "../../staff/roles";
import { router, staffProcedure } from "./base";

const managing = staffProcedure(MANAGERS);
const byId = z.object({ id: uuid });

export const membersRouter = router({
  list: managing.input(memberFilters).query(({ ctx, input }) => listMembers(ctx.app, ctx.scope, input)),
  invite: managing.input(newMember).mutation(({ ctx, input }) => inviteMember(ctx.app, ctx.staff, input)),
  update: managing
    .input(memberSettings.extend(byId.shape))
    .mutation(({ ctx, input: { id, ...settings } }) => updateMember(ctx.app, ctx.staff, id, settings)),
  setDisabled: managing
    .input(byId.extend({ disabled: z.boolean() }))
    .mutation(({ ctx, input }) => setDisabled(ctx.app, ctx.staff, input.id, input.disabled)),
  unlock: managing.input(byId).mutation(({ ctx, input }) => unlockMember(ctx.app, ctx.staff, input.id)),
  resetTwoStep: managing.input(byId).mutation(({ ctx, input }) => resetTwoStep(ctx.app, ctx.staff, input.id)),
  renewLink: managing.input(byId).mutation(({ ctx, input }) => renewLink(ctx.app, ctx.staff, input.id)),
});
