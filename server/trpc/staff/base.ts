import { initTRPC } from "@trpc/server";
import type { Context } from "@/server/platform/context";
import { authorize, noteActivity } from "@/server/staff/authorize";
import { MANAGERS, READERS, type Roles } from "@/server/staff/roles";
import { explain, translateErrors } from "../errors";

export interface StaffRequest {
  app: Context;
  request: Request;
  replyHeaders: Headers;
}

/** Who may call a procedure, and how. */
export interface AccessRule {
  roles?: Roles;
  /** A mutation that a timer sends, which must not keep its user signed in. */
  background?: boolean;
  /** Open to someone who has yet to set up the two-step sign-in that is required of them. */
  beforeTwoStep?: boolean;
}

const t = initTRPC
  .context<StaffRequest>()
  .meta<AccessRule>()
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
  .use(({ ctx, path, next }) => translateErrors(ctx.app, path, next()))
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

export const readerProcedure = staffProcedure(READERS);
export const managerProcedure = staffProcedure(MANAGERS);
