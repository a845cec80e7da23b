import { auditOwnAction } from "@/server/staff/audit";
import { authOf } from "@/server/staff/auth";
import { copyCookies } from "@/server/staff/request";
import { EVERYONE } from "@/server/staff/roles";
import { router, staffProcedure } from "./base";

const signedIn = staffProcedure(EVERYONE).meta({ beforeTwoStep: true });

export const sessionRouter = router({
  status: signedIn.query(({ ctx }) => ({ idleInMs: ctx.idleInMs })),
  /** Any mutation counts as activity. This one stands for typing, clicking and scrolling. */
  keepAlive: signedIn.mutation(({ ctx }) => ({ idleInMs: ctx.idleInMs })),
  signOut: signedIn.mutation(async ({ ctx }) => {
    const { headers } = ctx.request;
    const reply = await authOf(ctx.app).api.signOut({ headers, returnHeaders: true });
    copyCookies(reply.headers, ctx.replyHeaders);
    await auditOwnAction(ctx.app, ctx.staff, headers, "staff.signed_out");
  }),
});
