import { acceptBoth, acceptBothInput } from "@/server/backoffice/identity/accept-both";
import { dismissConflict } from "@/server/backoffice/identity/dismiss";
import { unlinkIdentifier, unlinkInput } from "@/server/backoffice/identity/unlink";
import { ADMINS } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";
import { byId } from "./inputs";

/** An identifier names a wallet for a whole group, so no one merchant's staff may change it. */
const adminProcedure = staffProcedure(ADMINS);

export const identityRouter = router({
  acceptBoth: adminProcedure.input(acceptBothInput).mutation(({ ctx, input }) => acceptBoth(ctx.app, ctx.staff, input)),
  unlink: adminProcedure.input(unlinkInput).mutation(({ ctx, input }) => unlinkIdentifier(ctx.app, ctx.staff, input)),
  dismiss: adminProcedure.input(byId).mutation(({ ctx, input }) => dismissConflict(ctx.app, ctx.staff, input.id)),
});
