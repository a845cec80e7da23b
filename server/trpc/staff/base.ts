import { initTRPC } from "@trpc/server";
import type { Context } from "../../platform/context";
import { authorize, noteActivity } from "../../staff/authorize";
import type { Roles } from "../../staff/roles";
import { explain, translate } from "../errors";

export interface StaffRequest {
  app: Context;
  request: Request;
  replyHeaders: Headers;
}

/** Who may call a procedure, and how. */
export interface Rule {
  roles?: Roles;
  /** A mutation that a timer sends, which must not keep its user signed in. */
  background?: boolean;
  /** Open to someone who has yet to set up the two-step sign-in that is required of them. */
  beforeTwoStep?: boolean;
}

const t = initTRPC
  .context<StaffRequest>()
  .meta<Rule>()
  .create({
    errorFormatter({ shape, error }) {
      const { message, ...details } = explain(error);
      return {
        code: shape.code,
        message,
        data: { code: shape.data.code, httpStatus: shape.data.httpStatus, ...details },
      };
    },
  });

const guarded = t.procedure
  .use(async ({ ctx, path, next }) => {
    const result = await next();
    if (!result.ok) throw translate(ctx.app, result.error, path);
    return result;
  })
  .use(async ({ ctx, meta, type, next }) => {
    const access = await authorize(ctx.app, ctx.request, meta?.roles ?? [], meta);
    const isActivity = type === "mutation" && !meta?.background;
    return next({ ctx: isActivity ? await noteActivity(ctx.app, access) : access });
  });

export const router = t.router;

/** The only way to make a staff procedure, so that none is without its rule. */
export function staffProcedure(roles: Roles): typeof guarded {
  return guarded.meta({ roles });
}
